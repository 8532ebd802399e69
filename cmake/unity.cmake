# With KCONNECT_UNITY, compiles the target's sources a folder at a time. Most of a file's compile time goes to the
# headers that its neighbours include too. The price: file-local names must be unique within a folder.
function(kconnect_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${KCONNECT_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  # GCC takes an included source for a header, and then objects to its use of file-local types.
  if(KCONNECT_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()
