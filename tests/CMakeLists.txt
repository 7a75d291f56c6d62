find_package(GTest CONFIG REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_library(mrgraph_test_support OBJECT support/allocations.cc)
mrgraph_configure(mrgraph_test_support)
target_link_libraries(mrgraph_test_support PUBLIC mrgraph GTest::gmock GTest::gtest_main)

add_custom_target(mrgraph_library_tests)

# Tests are compiled for a quick build, with assertions on.
function(mrgraph_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(${name}_test ${arg_SOURCES})
  mrgraph_configure(${name}_test)
  target_compile_options(${name}_test PRIVATE -O0 -UNDEBUG)
  target_compile_definitions(${name}_test PRIVATE MRGRAPH_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name}_test PRIVATE ${arg_LINK})
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS library)
  add_dependencies(mrgraph_library_tests ${name}_test)
endfunction()

mrgraph_test(queues LINK mrgraph_test_support SOURCES
  queues/battery_test.cc queues/external_test.cc queues/heaps_test.cc queues/keys_test.cc queues/model.cc
  queues/multiresolution_test.cc queues/order_test.cc queues/rivals_test.cc)
mrgraph_test(algorithms LINK mrgraph_test_support mrgraph_study TBB::tbb SOURCES
  algorithms/any_policy_test.cc
  algorithms/cases_test.cc algorithms/compare_test.cc algorithms/forest_test.cc
  algorithms/heuristic_test.cc algorithms/lifetime_test.cc algorithms/random_test.cc
  algorithms/short_query_test.cc graph/edges_test.cc graph/graph_kinds_test.cc)
mrgraph_test(router LINK mrgraph_test_support SOURCES
  algorithms/questions_test.cc algorithms/router_test.cc)
mrgraph_test(answers LINK mrgraph_test_support mrgraph_study SOURCES
  algorithms/answers_test.cc algorithms/kernel_test.cc algorithms/large_graphs_test.cc
  algorithms/reduction_test.cc)
target_compile_options(answers_test PRIVATE $<$<CONFIG:Release>:-O2>)  # It searches large graphs.
mrgraph_test(datasets LINK mrgraph_test_support LibLZMA::LibLZMA SOURCES
  datasets/cgroup_test.cc datasets/coordinates_test.cc datasets/file_edges_test.cc
  datasets/edge_data_test.cc datasets/output_test.cc
  datasets/read_test.cc datasets/tables_test.cc datasets/networks_test.cc datasets/write_test.cc)
mrgraph_test(maps LINK mrgraph_test_support SOURCES maps/osm_test.cc maps/places_test.cc)
# It links no compiled library, so that ThreadSanitizer can build it alone.
mrgraph_test(concurrent LINK mrgraph_queues ${mrgraph_header_libraries} GTest::gtest_main
  SOURCES ../algorithms/team/team_search.cc algorithms/team_test.cc queues/concurrent_test.cc)

# It compiles everywhere; only the fuzz preset links libFuzzer to it.
add_library(mrgraph_fuzz_target OBJECT fuzz/fuzz_parser.cc)
mrgraph_configure(mrgraph_fuzz_target)
target_link_libraries(mrgraph_fuzz_target PUBLIC mrgraph LibLZMA::LibLZMA)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(mrgraph-fuzz)
  target_link_libraries(mrgraph-fuzz PRIVATE mrgraph_fuzz_target -fsanitize=fuzzer)
endif()

# The tests of the tool preload these.
add_library(watched_disk MODULE support/watched_disk.cc)
mrgraph_configure(watched_disk)
if(TARGET mrgraph_mpi)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_library(synchronous_mpi MODULE support/synchronous_mpi.cc)
  mrgraph_configure(synchronous_mpi)
  target_link_libraries(synchronous_mpi PRIVATE MPI::MPI_CXX)
endif()

add_subdirectory(../docs/examples examples)
get_directory_property(examples DIRECTORY ../docs/examples BUILDSYSTEM_TARGETS)
foreach(example ${examples})
  mrgraph_configure(${example})
  target_compile_options(${example} PRIVATE -O0)
  set_target_properties(${example} PROPERTIES UNITY_BUILD OFF
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
endforeach()

function(mrgraph_script_test name script)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "MRGRAPH_BUILD_DIR=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support;CXX=${CMAKE_CXX_COMPILER}")
endfunction()

mrgraph_script_test(tool cli/commands_test.py)
mrgraph_script_test(tool_on_public_data cli/public_data_test.py)
mrgraph_script_test(tables cli/tables_test.py)
mrgraph_script_test(networks cli/networks_test.py)
mrgraph_script_test(tool_on_maps cli/maps_test.py)
mrgraph_script_test(batches cli/batches_test.py)
mrgraph_script_test(hierarchy cli/hierarchy_test.py)
mrgraph_script_test(questions cli/questions_test.py)
mrgraph_script_test(outputs cli/outputs_test.py)
mrgraph_script_test(other_programs cli/other_programs_test.py)
mrgraph_script_test(reports cli/reports_test.py)
mrgraph_script_test(traces cli/traces_test.py)
mrgraph_script_test(fetch datasets/fetch_test.py)
mrgraph_script_test(docs docs_test.py)
mrgraph_script_test(layers layers_test.py)
mrgraph_script_test(package package_test.py)
mrgraph_script_test(package_compat compat_test.py)
set_tests_properties(package package_compat PROPERTIES COST 100)
set_tests_properties(algorithms answers queues reports PROPERTIES COST 50)

if(TARGET mrgraph_ns3)
  mrgraph_test(ns3 LINK mrgraph_ns3 GTest::gtest_main SOURCES ns3/schedulers_test.cc)
  add_executable(ns3_simulation ns3/simulation.cc)
  mrgraph_configure(ns3_simulation)
  target_compile_options(ns3_simulation PRIVATE -O0)
  target_link_libraries(ns3_simulation PRIVATE mrgraph_ns3 ns3-applications ns3-internet ns3-network ns3-point-to-point)
  set_target_properties(ns3_simulation PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  mrgraph_script_test(ns3_simulation ns3/simulation_test.py)
endif()

if(MRGRAPH_BUILD_PYTHON)
  add_subdirectory(python)
endif()
