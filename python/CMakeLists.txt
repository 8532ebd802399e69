# The extension module links the library that this build tree compiles anyway. <build>/python is a complete package
# root: put it on PYTHONPATH to work on the package without installing it.
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python 3.10 or later and its headers are needed: sudo apt-get install python3-dev")
endif()
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "nanobind is needed: ${Python_EXECUTABLE} -m pip install nanobind")
endif()

nanobind_add_module(kconnect_python NB_SUPPRESS_WARNINGS bindings/module.cpp)
# nanobind's own sources are not ours to keep free of warnings.
target_compile_options(nanobind-static PRIVATE -w)
set(package ${CMAKE_CURRENT_BINARY_DIR}/kconnect)
set_target_properties(kconnect_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
target_include_directories(kconnect_python PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(kconnect_python PRIVATE KCONNECT_VERSION="${PROJECT_VERSION}")
target_link_libraries(kconnect_python PRIVATE kconnect)

if(SKBUILD)
  install(TARGETS kconnect_python LIBRARY DESTINATION kconnect COMPONENT python)
  install(TARGETS kconnect_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
else()
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/kconnect kconnect/*.py)
  file(MAKE_DIRECTORY ${package})
  foreach(module IN LISTS modules)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/kconnect/${module} ${package}/${module} SYMBOLIC)
  endforeach()
endif()
