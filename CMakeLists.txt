cmake_minimum_required(VERSION 3.25)
project(mrgraph VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Shortest paths and spanning trees on multiresolution priority queues")

option(MRGRAPH_BUILD_TOOL "Build the mrgraph command" ${PROJECT_IS_TOP_LEVEL})
option(MRGRAPH_BUILD_TESTS "Build the tests and the examples" OFF)
option(MRGRAPH_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(MRGRAPH_BUILD_PYTHON "Build the Python package" OFF)
option(MRGRAPH_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(MRGRAPH_UNITY_BUILD "Compile sources in batches; turn off for quicker rebuilds" ON)
option(MRGRAPH_WERROR "Turn warnings on, as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # Static libraries need not wait for each other.

include(GNUInstallDirs)
include(cmake/dependencies.cmake)

# The programs need every library. Without them, a library whose dependencies are missing is skipped.
set(mrgraph_has_programs OFF)
set(mrgraph_essential queues)
if(MRGRAPH_BUILD_TOOL OR MRGRAPH_BUILD_TESTS OR MRGRAPH_BUILD_BENCHMARKS)
  set(mrgraph_has_programs ON)
endif()
if(mrgraph_has_programs OR MRGRAPH_BUILD_PYTHON)
  set(mrgraph_essential mrgraph)
endif()
mrgraph_find_dependencies(${mrgraph_essential} mrgraph_problem)
if(mrgraph_problem)
  message(FATAL_ERROR "${mrgraph_problem}")
endif()

# Gives one of the project's own targets its warnings and its private include root.
function(mrgraph_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Sources are compiled in batches, since most of their time goes to the headers that they share.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${MRGRAPH_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 44)
  target_include_directories(${target} PRIVATE ${mrgraph_SOURCE_DIR})
  # Collecting its garbage less often takes GCC 8% less time on such large files, and 1.4 GB each.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
  if(MRGRAPH_WERROR)  # Looking for them adds a tenth to the build.
    target_compile_options(${target} PRIVATE
      -Werror -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
      $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)  # GCC 12 warns wrongly of "text" + std::string.
  endif()
endfunction()

# Of an inline function's copies the linker keeps the first that it meets. A program whose speed
# counts names the fully optimised objects before all others.
function(mrgraph_link_fast_code_first target)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:mrgraph_algorithms> $<TARGET_OBJECTS:mrgraph_study>)
endfunction()

add_library(mrgraph_queues INTERFACE)
add_library(mrgraph::queues ALIAS mrgraph_queues)
set_target_properties(mrgraph_queues PROPERTIES EXPORT_NAME queues)
target_compile_features(mrgraph_queues INTERFACE cxx_std_20)
target_include_directories(mrgraph_queues INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(mrgraph_queues INTERFACE absl::btree absl::int128 Boost::headers Threads::Threads)

# What the graph types' headers need.
set(mrgraph_header_libraries mrgraph_queues absl::flat_hash_map absl::flat_hash_set absl::function_ref
                             absl::span absl::statusor absl::strings)
set(mrgraph_algorithms_libraries TBB::tbb mrgraph_metis::metis ${CMAKE_DL_LIBS})
set(mrgraph_datasets_libraries absl::str_format BZip2::BZip2 Iconv::Iconv LibLZMA::LibLZMA ZLIB::ZLIB
                               mrgraph_expat::expat mrgraph_utf8proc::utf8proc mrgraph_zstd::zstd)
foreach(library algorithms datasets)
  mrgraph_find_dependencies(${library} mrgraph_problem)
  if(mrgraph_problem)
    message(NOTICE "${mrgraph_problem} It is skipped, as are mrgraph::mrgraph and mrgraph::study.")
  else()
    add_subdirectory(${library})
  endif()
endforeach()

if(TARGET mrgraph_algorithms AND TARGET mrgraph_datasets)
  # Both in one archive, for those who link it by its name.
  add_library(mrgraph STATIC $<TARGET_OBJECTS:mrgraph_algorithms> $<TARGET_OBJECTS:mrgraph_datasets>)
  add_library(mrgraph::mrgraph ALIAS mrgraph)
  target_compile_definitions(mrgraph PUBLIC MRGRAPH_COMPILED)
  target_link_libraries(mrgraph PUBLIC ${mrgraph_header_libraries}
                                PRIVATE ${mrgraph_algorithms_libraries} ${mrgraph_datasets_libraries})
  add_subdirectory(study)
endif()

# Inside another project, a library is built only if something links it or it is to be installed.
foreach(library mrgraph_algorithms mrgraph_datasets mrgraph)
  if(TARGET ${library} AND NOT PROJECT_IS_TOP_LEVEL AND NOT MRGRAPH_INSTALL)
    set_target_properties(${library} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endforeach()

add_subdirectory(ns3)
if(mrgraph_has_programs)
  add_subdirectory(cli)
endif()
if(MRGRAPH_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(MRGRAPH_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(MRGRAPH_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(MRGRAPH_INSTALL)
  include(cmake/install.cmake)
endif()
