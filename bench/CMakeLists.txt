find_package(benchmark CONFIG REQUIRED)
find_path(MRGRAPH_LEMON_INCLUDE_DIR lemon/dijkstra.h REQUIRED)
find_library(MRGRAPH_LEMON_LIBRARY lemon REQUIRED)

add_library(mrgraph_lemon OBJECT lemon_peer.cc)
set_target_properties(mrgraph_lemon PROPERTIES CXX_STANDARD 17)
target_include_directories(mrgraph_lemon PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(mrgraph_lemon SYSTEM PRIVATE ${MRGRAPH_LEMON_INCLUDE_DIR})
target_link_libraries(mrgraph_lemon PUBLIC ${MRGRAPH_LEMON_LIBRARY})

add_executable(mrgraph-bench
  alternatives.cc hierarchy.cc loading.cc main.cc maps.cc plain_jobs.cc processes.cc searches.cc shapes.cc)
mrgraph_configure(mrgraph-bench)
mrgraph_link_fast_code_first(mrgraph-bench)
# What it times is compiled in the library.
set_source_files_properties(hierarchy.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O1)
target_link_libraries(mrgraph-bench PRIVATE mrgraph_cli mrgraph_lemon)
add_dependencies(mrgraph-bench mrgraph_tool)

add_executable(mrgraph-queue-bench queue_bench.cc)
mrgraph_configure(mrgraph-queue-bench)
target_link_libraries(mrgraph-queue-bench PRIVATE mrgraph absl::str_format benchmark::benchmark)

find_library(MRGRAPH_STXXL_LIBRARY stxxl)
find_package(OpenMP QUIET COMPONENTS CXX)  # Debian's STXXL is built with GCC's parallel algorithms.
if(MRGRAPH_STXXL_LIBRARY AND OpenMP_CXX_FOUND AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_library(mrgraph_stxxl OBJECT stxxl_peer.cc)
  set_target_properties(mrgraph_stxxl PROPERTIES CXX_STANDARD 17)
  target_include_directories(mrgraph_stxxl PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(mrgraph_stxxl PUBLIC ${MRGRAPH_STXXL_LIBRARY} OpenMP::OpenMP_CXX absl::int128)

  add_executable(mrgraph-external-bench external_bench.cc)
  mrgraph_configure(mrgraph-external-bench)
  target_link_libraries(mrgraph-external-bench PRIVATE mrgraph_queues mrgraph_stxxl)
elseif(MRGRAPH_STXXL_LIBRARY)  # So that clang-tidy sees them.
  add_library(mrgraph_stxxl OBJECT EXCLUDE_FROM_ALL external_bench.cc stxxl_peer.cc)
  set_source_files_properties(stxxl_peer.cc PROPERTIES COMPILE_OPTIONS -std=c++17)
  target_include_directories(mrgraph_stxxl PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(mrgraph_stxxl PRIVATE mrgraph_queues)
endif()

if(TARGET mrgraph_ns3)
  add_executable(mrgraph-ns3-bench ns3_bench.cc)
  mrgraph_configure(mrgraph-ns3-bench)
  target_link_libraries(mrgraph-ns3-bench PRIVATE mrgraph_ns3 absl::int128)
endif()
