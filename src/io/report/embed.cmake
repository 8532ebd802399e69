# Builds the report's page, style, scripts and coastlines into the library, so that a report needs no other file.

# Sets `variable` to the files' joined text. CMake runs again when one of them changes.
function(kconnect_read_assets variable)
  set(joined "")
  foreach(name IN LISTS ARGN)
    file(READ "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${name}" text)
    string(APPEND joined "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${name}")
  endforeach()
  set(${variable} "${joined}" PARENT_SCOPE)
endfunction()

function(kconnect_embed_report target)
  kconnect_read_assets(page report.html)
  kconnect_read_assets(style report.css)
  kconnect_read_assets(land land.txt)
  kconnect_read_assets(script text.js outage.js network.js routes.js view.js land.js names.js paint.js map.js
                       gestures.js history.js panel.js card.js main.js)
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/assets.cpp.in" report_assets.cpp @ONLY)
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/report_assets.cpp")
endfunction()
