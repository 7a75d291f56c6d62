# The Python package. pip builds it through pyproject.toml; see docs/python.md.
find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python package needs Python 3.11 or later, with its headers "
                      "(on Debian: apt install python3-dev).")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "The Python package needs nanobind (${Python_EXECUTABLE} -m pip install nanobind).")
endif()
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(mrgraph_python NOMINSIZE NB_SUPPRESS_WARNINGS
  native/building.cc native/calls.cc native/contents.cc native/engine.cc native/files.cc
  native/heap_order.cc native/module.cc native/queues.cc)
mrgraph_configure(mrgraph_python)
mrgraph_link_fast_code_first(mrgraph_python)
target_link_libraries(mrgraph_python PRIVATE mrgraph_study)
target_compile_definitions(mrgraph_python PRIVATE MRGRAPH_VERSION="${PROJECT_VERSION}")
target_compile_options(mrgraph_python PRIVATE $<$<CONFIG:Release>:-O2>)  # The searches are not here.
set_target_properties(mrgraph_python PROPERTIES OUTPUT_NAME _native
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/mrgraph)

if(SKBUILD)
  install(TARGETS mrgraph_python DESTINATION mrgraph)
  return()
endif()

# With this folder of the build on PYTHONPATH, the package is as good as installed.
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*.py */*.pyi */py.typed)
foreach(source ${sources})
  cmake_path(GET source PARENT_PATH folder)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${folder})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${source} ${CMAKE_CURRENT_BINARY_DIR}/${source} SYMBOLIC)
endforeach()
file(READ ${PROJECT_SOURCE_DIR}/pyproject.toml project)
string(REGEX MATCHALL "entry-points\\.[^\n]*\n[^\n]*\n" entries "${project}")
string(REGEX REPLACE ";?entry-points\\." "[" entries "${entries}")
string(REPLACE "\"" "" entries "${entries}")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/mrgraph.dist-info/entry_points.txt "${entries}")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/mrgraph.dist-info/METADATA
     "Metadata-Version: 2.1\nName: mrgraph\nVersion: ${PROJECT_VERSION}\n")
