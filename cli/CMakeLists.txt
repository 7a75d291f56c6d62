find_package(CLI11 CONFIG REQUIRED)

add_library(mrgraph_cli STATIC
  batch.cc
  command.cc
  commands/compare.cc
  commands/completion.cc
  commands/convert.cc
  commands/generate.cc
  commands/info.cc
  commands/man.cc
  commands/matrix.cc
  commands/mst.cc
  commands/prepare.cc
  commands/queues.cc
  commands/route.cc
  commands/sssp.cc
  commands/study.cc
  commands/trace.cc
  file_guard.cc
  geography.cc
  graph_output.cc
  inputs.cc
  reports.cc
  route_output.cc
  routing.cc
  rows.cc
  run_tool.cc
  terminal.cc)
mrgraph_configure(mrgraph_cli)
target_compile_definitions(mrgraph_cli PRIVATE MRGRAPH_VERSION="${PROJECT_VERSION}")
target_link_libraries(mrgraph_cli PUBLIC mrgraph_study PRIVATE absl::str_format CLI11::CLI11)
# Nothing that is timed lives here.
target_compile_options(mrgraph_cli PRIVATE $<$<CONFIG:Release>:-O2>)
set_source_files_properties(run_tool.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

function(mrgraph_program target name source)
  add_executable(${target} ${source})
  mrgraph_configure(${target})
  mrgraph_link_fast_code_first(${target})
  target_link_libraries(${target} PRIVATE mrgraph_cli ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
endfunction()

mrgraph_program(mrgraph_tool mrgraph main.cc)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
  mrgraph_program(mrgraph_mpi mrgraph-mpi mpi_main.cc MPI::MPI_CXX)
endif()
