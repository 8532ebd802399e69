cmake_minimum_required(VERSION 3.22)
project(kconnect VERSION 0.1.0 LANGUAGES CXX)

option(KCONNECT_TESTS "Build the tests" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# Without fused multiply-add a distance has the same bits on every processor, so certificates travel.
add_compile_options(-Wall -Wextra -Wshadow -ffp-contract=off)

find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(kconnect STATIC ${library_sources})
target_include_directories(kconnect PUBLIC include PRIVATE src)
target_link_libraries(kconnect PRIVATE PkgConfig::CLP PkgConfig::GMP fmt::fmt nlohmann_json::nlohmann_json
                                       pugixml::pugixml Threads::Threads)

file(GLOB app_sources CONFIGURE_DEPENDS app/*.cpp)
if(app_sources)
  add_executable(kconnect_cli ${app_sources})
  set_target_properties(kconnect_cli PROPERTIES OUTPUT_NAME kconnect)
  target_include_directories(kconnect_cli PRIVATE src)
  target_link_libraries(kconnect_cli PRIVATE kconnect fmt::fmt)
endif()

if(KCONNECT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
