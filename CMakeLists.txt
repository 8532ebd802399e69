cmake_minimum_required(VERSION 3.22)
project(kconnect VERSION 0.2.0 LANGUAGES CXX)

option(KCONNECT_TESTS "Build the tests" OFF)
option(KCONNECT_PYTHON "Build the Python module in <build>/python" OFF)
option(KCONNECT_UNITY "Compile in a few large units: faster from scratch, slower after an edit" OFF)
option(KCONNECT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# Without fused multiply-add a distance has the same bits on every processor, so certificates travel.
add_compile_options(-Wall -Wextra -Wshadow -ffp-contract=off)
# In position-independent code GCC would otherwise not inline one exported function into another.
add_compile_options($<$<CONFIG:Release,RelWithDebInfo>:-fno-semantic-interposition>)
if(KCONNECT_WERROR)
  add_compile_options(-Werror)
  # In large units, depending on what it inlines, GCC 12 takes "text" + std::string for an overlapping copy.
  if(KCONNECT_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-error=restrict)
  endif()
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/unity.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(kconnect STATIC ${library_sources})
add_library(kconnect::kconnect ALIAS kconnect)
target_compile_features(kconnect PUBLIC cxx_std_20)
target_include_directories(kconnect PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE src)
target_link_libraries(kconnect PRIVATE PkgConfig::GMP fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                                       pugixml::pugixml Threads::Threads ZLIB::ZLIB ${CMAKE_DL_LIBS})
kconnect_unity(kconnect inequalities,lp,separation,search io,proof read)
include(src/io/report/embed.cmake)
kconnect_embed_report(kconnect)

# The command line as a library: kconnect::cli::run(argc, argv) in app/run.hpp.
file(GLOB app_sources CONFIGURE_DEPENDS app/*.cpp)
list(FILTER app_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(kconnect_app STATIC ${app_sources})
target_include_directories(kconnect_app PUBLIC app PRIVATE src)
target_compile_definitions(kconnect_app PRIVATE KCONNECT_VERSION="${PROJECT_VERSION}")
target_link_libraries(kconnect_app PUBLIC kconnect PRIVATE CLI11::CLI11 fmt::fmt)
kconnect_unity(kconnect_app)

add_executable(kconnect_cli app/main.cpp)
set_target_properties(kconnect_cli PROPERTIES OUTPUT_NAME kconnect)
target_link_libraries(kconnect_cli PRIVATE kconnect_app)

if(NOT SKBUILD)
  include(cmake/install.cmake)
endif()

if(KCONNECT_PYTHON)
  add_subdirectory(python)
endif()

if(KCONNECT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
