include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mrgraph)

# Each component has a file of its own, so that a user can load it without the others.
function(mrgraph_install_component component target)
  if(TARGET ${target})
    install(TARGETS ${target} EXPORT ${component}-targets)
    install(EXPORT ${component}-targets NAMESPACE mrgraph:: DESTINATION ${package_dir})
  endif()
endfunction()

mrgraph_install_component(queues mrgraph_queues)
mrgraph_install_component(algorithms mrgraph_algorithms)
mrgraph_install_component(datasets mrgraph_datasets)
mrgraph_install_component(mrgraph mrgraph)
if(TARGET mrgraph)
  include(${CMAKE_CURRENT_LIST_DIR}/pkg_config.cmake)
endif()
install(DIRECTORY include/mrgraph TYPE INCLUDE)
write_basic_package_version_file(mrgraph-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/dependencies.cmake cmake/mrgraph-config.cmake
              ${PROJECT_BINARY_DIR}/mrgraph-config-version.cmake
        DESTINATION ${package_dir})

if(TARGET mrgraph_tool)
  mrgraph_install_component(study mrgraph_study)
  install(TARGETS mrgraph_tool)
  if(TARGET mrgraph_mpi)
    install(TARGETS mrgraph_mpi COMPONENT mpi EXCLUDE_FROM_ALL)
  endif()
  install(PROGRAMS datasets/fetch TYPE BIN RENAME mrgraph-fetch)

  # The tool prints its own manual page and completion script.
  add_custom_command(OUTPUT mrgraph.1 mrgraph.bash DEPENDS mrgraph_tool
    COMMAND mrgraph_tool man > mrgraph.1
    COMMAND mrgraph_tool completion bash > mrgraph.bash)
  add_custom_target(mrgraph_manual ALL DEPENDS mrgraph.1 mrgraph.bash)
  install(FILES ${PROJECT_BINARY_DIR}/mrgraph.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/mrgraph.bash RENAME mrgraph
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

if(PROJECT_IS_TOP_LEVEL)
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs TYPE DOC)

  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_CONTACT "The mrgraph project")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS libabsl-dev libboost-dev libbz2-dev libexpat1-dev liblzma-dev
         libmetis-dev libtbb-dev libutf8proc-dev libzstd-dev zlib1g-dev)
  include(CPack)
endif()
