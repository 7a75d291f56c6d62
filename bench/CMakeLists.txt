find_package(benchmark CONFIG REQUIRED)
find_path(MRGRAPH_LEMON_INCLUDE_DIR lemon/dijkstra.h REQUIRED)
find_library(MRGRAPH_LEMON_LIBRARY lemon REQUIRED)

add_library(mrgraph_lemon OBJECT lemon_peer.cc)
set_target_properties(mrgraph_lemon PROPERTIES CXX_STANDARD 17)
target_include_directories(mrgraph_lemon PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(mrgraph_lemon SYSTEM PRIVATE ${MRGRAPH_LEMON_INCLUDE_DIR})
target_link_libraries(mrgraph_lemon PUBLIC ${MRGRAPH_LEMON_LIBRARY})

add_executable(mrgraph-bench
  alternatives.cc hierarchy.cc loading.cc main.cc plain_jobs.cc processes.cc searches.cc shapes.cc)
mrgraph_configure(mrgraph-bench)
# What it times is compiled in the library.
set_source_files_properties(hierarchy.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O1)
target_link_libraries(mrgraph-bench PRIVATE mrgraph_cli mrgraph_lemon)
add_dependencies(mrgraph-bench mrgraph_tool)

add_executable(mrgraph-queue-bench queue_bench.cc)
mrgraph_configure(mrgraph-queue-bench)
target_link_libraries(mrgraph-queue-bench PRIVATE mrgraph absl::str_format benchmark::benchmark)
