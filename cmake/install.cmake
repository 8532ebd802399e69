# The program, the library, its headers, and the files for find_package(kconnect).
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kconnect)
# A program written against one release works with every later one.
write_basic_package_version_file(kconnectConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS kconnect_cli)
install(TARGETS kconnect EXPORT kconnectTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/kconnect TYPE INCLUDE)
install(EXPORT kconnectTargets NAMESPACE kconnect:: DESTINATION ${package_folder})
install(FILES cmake/kconnectConfig.cmake ${PROJECT_BINARY_DIR}/kconnectConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES LICENSE THIRD_PARTY.md TYPE DOC)
