# With KCONNECT_UNITY, compiles the target's sources in a few large units, since most of a file's compile and lint time
# goes to headers that its neighbours include too. Each further argument names the folders of one unit, with commas
# between them. A source goes to the last unit that names a folder on its path; the remaining sources form one more.
# The price: file-local names must be unique within a unit.
function(kconnect_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${KCONNECT_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE path)
    set(unit rest)
    foreach(folders IN LISTS ARGN)
      string(REPLACE "," "|" any_of_them "${folders}")
      if("/${path}" MATCHES "/(${any_of_them})/")
        string(MAKE_C_IDENTIFIER "${folders}" unit)
      endif()
    endforeach()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
  # GCC takes an included source for a header, and then objects to its use of file-local types.
  if(KCONNECT_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()
