include(GoogleTest)

# The campaign's parts, with the generators and the enumeration, which other tests use too.
file(GLOB campaign_sources CONFIGURE_DEPENDS campaign/*.cpp solve/enumeration.cpp solve/general_enumeration.cpp solve/generators.cpp)
list(FILTER campaign_sources EXCLUDE REGEX "(/main|_test)\\.cpp$")
add_library(campaign_parts STATIC ${campaign_sources})
target_include_directories(campaign_parts PUBLIC ${PROJECT_SOURCE_DIR}/src ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(campaign_parts PUBLIC kconnect fmt::fmt)
kconnect_unity(campaign_parts)

add_executable(campaign campaign/main.cpp)
target_link_libraries(campaign PRIVATE campaign_parts)
set_target_properties(campaign PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A test program of all other sources in the given folders.
function(kconnect_tests program)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  list(REMOVE_ITEM sources ${campaign_sources} ${CMAKE_CURRENT_SOURCE_DIR}/campaign/main.cpp)
  add_executable(${program} ${sources})
  target_compile_definitions(${program} PRIVATE KCONNECT_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                KCONNECT_BINARY_DIR="${PROJECT_BINARY_DIR}")
  target_link_libraries(${program} PRIVATE campaign_parts GTest::gtest_main)
  # The time goes to the library; optimising GoogleTest's macros any further only slows the build.
  target_compile_options(${program} PRIVATE $<$<CONFIG:Release>:-O1>)
  kconnect_unity(${program})
  gtest_discover_tests(${program} DISCOVERY_MODE PRE_TEST)
endfunction()

# ThreadSanitizer builds the first alone, so tests of threads belong in its folders.
kconnect_tests(search_tests campaign engine solve)
kconnect_tests(graph_tests check heuristics polytope presolve)
kconnect_tests(file_tests proof read write)

# In parts, which CTest runs side by side. The sanitizers take the first alone.
add_test(NAME Campaign.OneAndTwoThreads COMMAND campaign --jobs 1 --count 2000)
foreach(first 2000 9000 16000 23000)
  add_test(NAME Campaign.SlowFromSeed${first} COMMAND campaign --jobs 1 --first ${first} --count 7000)
endforeach()

add_executable(released_program released/program.cpp)
target_link_libraries(released_program PRIVATE kconnect)
add_test(NAME Released.Program COMMAND sh -c "rm -rf released && mkdir released && cd released && \"$0\""
                                       $<TARGET_FILE:released_program>)

add_test(NAME Install.SlowExampleOutsideTheTree
         COMMAND ${CMAKE_COMMAND} -DSOURCE_DIR=${PROJECT_SOURCE_DIR} -DBUILD_DIR=${PROJECT_BINARY_DIR}
                 -DCOMPILER=${CMAKE_CXX_COMPILER} -P ${CMAKE_CURRENT_SOURCE_DIR}/install/run.cmake)
