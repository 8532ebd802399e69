Creator "kconnect's tests"
graph [
  directed 0
  node [ id 0 label "K&#246;ln" Latitude 50.94 Longitude 6.96 ]
  node [ id 1 label "Münster &amp; co" Latitude 52.52 Longitude -3.4 ]
  # No coordinates.
  node [ id 2 graphics [ w 10.0 ] ]
  edge [ source 0 target 1 weight 7 ]
  edge [ source 1 target 2 weight 2.5 ]
]
