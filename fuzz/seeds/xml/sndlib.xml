<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="pixel">
   <node id="Köln"><coordinates><x>3.0</x><y>4.0</y></coordinates></node>
   <node id="Bonn"><coordinates><x>6.0</x><y>8.0</y></coordinates></node>
  </nodes>
  <links>
   <link id="L1"><source>Köln</source><target>Bonn</target><setupCost>0.0</setupCost></link>
  </links>
 </networkStructure>
</network>
