include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mrgraph)
install(TARGETS mrgraph EXPORT mrgraph-targets)
install(DIRECTORY include/mrgraph algorithms/mrgraph TYPE INCLUDE)
install(EXPORT mrgraph-targets NAMESPACE mrgraph:: DESTINATION ${package_dir})
write_basic_package_version_file(mrgraph-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/dependencies.cmake cmake/mrgraph-config.cmake
              ${PROJECT_BINARY_DIR}/mrgraph-config-version.cmake
        DESTINATION ${package_dir})
