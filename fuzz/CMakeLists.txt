# The libFuzzer targets: a project of its own, since it needs clang and only the parsers. See README.md.
cmake_minimum_required(VERSION 3.22)
project(kconnect_fuzz LANGUAGES CXX)

if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "libFuzzer needs clang: add -DCMAKE_CXX_COMPILER=clang++")
endif()
cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH root)
include(${root}/cmake/dependencies.cmake)

set(CMAKE_CXX_STANDARD 20)
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link ${sanitizers})
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer ${sanitizers})
include_directories(${root}/include ${root}/src)

file(GLOB model_sources CONFIGURE_DEPENDS ${root}/src/model/*.cpp)
file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS ${root}/src/io/read/*.cpp)
add_library(readers STATIC ${reader_sources} ${model_sources})
set_target_properties(readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(readers PUBLIC fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB ${CMAKE_DL_LIBS})

foreach(target IN ITEMS any crs csv edgelist epanet gml gzip json sequence sndlib stp tntp tsplib wkt xml)
  add_executable(fuzz_${target} reader_fuzzer.cpp)
  target_link_libraries(fuzz_${target} PRIVATE readers)
  target_compile_definitions(fuzz_${target} PRIVATE KCONNECT_FUZZ_TARGET="${target}")
endforeach()

file(GLOB verifier_sources CONFIGURE_DEPENDS ${root}/src/proof/*.cpp)
add_executable(fuzz_certificate certificate_fuzzer.cpp ${verifier_sources} ${model_sources})
set_target_properties(fuzz_certificate PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(fuzz_certificate PRIVATE fmt::fmt nlohmann_json::nlohmann_json PkgConfig::GMP)
