# What is never timed is compiled with less optimisation, which takes half as long.
add_library(mrgraph_study_untimed OBJECT EXCLUDE_FROM_ALL
  compare/arena.cc
  compare/counting.cc
  compare/trial.cc
  experiments/experiments.cc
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
mrgraph_configure(mrgraph_study_untimed)
target_link_libraries(mrgraph_study_untimed PRIVATE mrgraph absl::cleanup absl::str_format)
target_compile_options(mrgraph_study_untimed PRIVATE $<$<CONFIG:Release>:-O1>)

add_library(mrgraph_study STATIC
  compare/boost_peer.cc
  compare/compare.cc
  contender.cc
  experiments/bit_vectors.cc
  experiments/cache.cc
  experiments/concurrent.cc
  experiments/external.cc
  experiments/heaps.cc
  experiments/horizons.cc
  experiments/models.cc
  experiments/multiresolution.cc)
add_library(mrgraph::study ALIAS mrgraph_study)
set_target_properties(mrgraph_study PROPERTIES EXPORT_NAME study
                      EXCLUDE_FROM_ALL $<NOT:$<BOOL:${MRGRAPH_BUILD_TOOL}>>)
mrgraph_configure(mrgraph_study)
target_link_libraries(mrgraph_study PUBLIC mrgraph PRIVATE absl::cleanup absl::str_format)

# Reports say how their figures were built.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" flags)
target_compile_definitions(mrgraph_study_untimed PRIVATE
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

# Of an inline function's copies the linker keeps the first that it meets, so these come last.
target_sources(mrgraph_study PRIVATE $<TARGET_OBJECTS:mrgraph_study_untimed>)
