# Each is an object of its own, so that a program links only the algorithms that it calls.
set(linked_apart any_policy.cc compiled/astar.cc compiled/dijkstra.cc compiled/prim.cc)
set_source_files_properties(${linked_apart} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set(hierarchy
  hierarchy/customization.cc hierarchy/hierarchy.cc hierarchy/metric.cc hierarchy/order.cc
  hierarchy/queries.cc hierarchy/separator.cc hierarchy/thinning.cc hierarchy/topology.cc)
set(router router/costs.cc router/planner.cc router/router.cc)

add_library(mrgraph_algorithms STATIC
  ${linked_apart}
  core/reduced_search.cc
  core/reduction.cc
  landmarks/landmark_choice.cc
  landmarks/landmarks.cc
  parallel.cc
  straight_line_bound.cc
  ${hierarchy}
  ${router})
add_library(mrgraph::algorithms ALIAS mrgraph_algorithms)
set_target_properties(mrgraph_algorithms PROPERTIES EXPORT_NAME algorithms)
mrgraph_configure(mrgraph_algorithms)
target_compile_definitions(mrgraph_algorithms PUBLIC MRGRAPH_COMPILED)
target_link_libraries(mrgraph_algorithms PUBLIC ${mrgraph_header_libraries}
                                         PRIVATE ${mrgraph_algorithms_libraries})
