include(GoogleTest)

# A test program of all sources in the given folders.
function(kconnect_tests program)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_executable(${program} ${sources})
  target_include_directories(${program} PRIVATE ${PROJECT_SOURCE_DIR}/src ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${program} PRIVATE KCONNECT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${program} PRIVATE kconnect fmt::fmt GTest::gtest_main)
  # The time goes to the library; optimising GoogleTest's macros any further only slows the build.
  target_compile_options(${program} PRIVATE $<$<CONFIG:Release>:-O1>)
  kconnect_unity(${program})
  gtest_discover_tests(${program} DISCOVERY_MODE PRE_TEST)
endfunction()

# ThreadSanitizer builds the first alone, so tests of threads belong in its folders.
kconnect_tests(search_tests engine solve)
kconnect_tests(graph_tests check heuristics polytope)
kconnect_tests(file_tests proof read write)

add_test(NAME Install.SlowExampleOutsideTheTree
         COMMAND ${CMAKE_COMMAND} -DSOURCE_DIR=${PROJECT_SOURCE_DIR} -DBUILD_DIR=${PROJECT_BINARY_DIR}
                 -DCOMPILER=${CMAKE_CXX_COMPILER} -P ${CMAKE_CURRENT_SOURCE_DIR}/install/run.cmake)
