add_library(mrgraph_study STATIC
  compare/arena.cc
  compare/boost_peer.cc
  compare/compare.cc
  compare/counting.cc
  compare/trial.cc
  contender.cc
  experiments/bit_vectors.cc
  experiments/cache.cc
  experiments/concurrent.cc
  experiments/experiments.cc
  experiments/external.cc
  experiments/heaps.cc
  experiments/horizons.cc
  experiments/models.cc
  experiments/multiresolution.cc
  experiments/replay.cc
  experiments/workloads.cc
  huge_pages.cc
  report/html.cc
  report/svg.cc
  report/tables.cc
  timing.cc
  trace/read.cc
  trace/record.cc
  trace/rehearsal.cc)
add_library(mrgraph::study ALIAS mrgraph_study)
set_target_properties(mrgraph_study PROPERTIES EXPORT_NAME study
                      EXCLUDE_FROM_ALL $<NOT:$<BOOL:${MRGRAPH_BUILD_TOOL}>>)
mrgraph_configure(mrgraph_study)
target_link_libraries(mrgraph_study PUBLIC mrgraph PRIVATE absl::cleanup absl::str_format)
# Collecting its garbage less often takes GCC 8% less time on these large files, and 1.4 GB each.
target_compile_options(mrgraph_study PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)

# Reports say how their figures were built.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" flags)
set_source_files_properties(timing.cc PROPERTIES COMPILE_DEFINITIONS
  "MRGRAPH_VERSION=\"${PROJECT_VERSION}\";MRGRAPH_FLAGS=\"${flags}\";MRGRAPH_COMPILER=\"${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}\"")

# Every algorithm with every queue, in a few parts that compile side by side.
set(shards 3)
target_compile_definitions(mrgraph_study PRIVATE MRGRAPH_SHARDS=${shards})
math(EXPR last "${shards} - 1")
foreach(shard RANGE ${last})
  set(source ${CMAKE_CURRENT_BINARY_DIR}/shard_${shard}.cc)
  file(CONFIGURE OUTPUT ${source} CONTENT "#define MRGRAPH_SHARD ${shard}\n#include \"study/shard_body.h\"\n")
  target_sources(mrgraph_study PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endforeach()
