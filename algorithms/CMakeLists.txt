# Each file of the first list is an object of its own, and each further list is one. A program then
# links only the algorithms that it calls.
set(apart any_policy.cc compiled/astar.cc compiled/csr_graph.cc compiled/dijkstra.cc compiled/prim.cc)
set(prepared
  core/real_core.cc core/reduced_search.cc core/reduction.cc landmarks/landmark_choice.cc
  landmarks/landmarks.cc parallel.cc straight_line_bound.cc)
set(hierarchy
  hierarchy/customization.cc hierarchy/hierarchy.cc hierarchy/metric.cc hierarchy/order.cc
  hierarchy/queries.cc hierarchy/separator.cc hierarchy/thinning.cc hierarchy/topology.cc)
set(router
  maximum_forest.cc router/costs.cc router/deviations.cc router/planner.cc router/router.cc
  team/team_search.cc)
foreach(group prepared hierarchy router)
  set_source_files_properties(${${group}} PROPERTIES UNITY_GROUP ${group})
endforeach()

add_library(mrgraph_algorithms STATIC ${apart} ${prepared} ${hierarchy} ${router})
set_target_properties(mrgraph_algorithms PROPERTIES UNITY_BUILD_MODE GROUP)
add_library(mrgraph::algorithms ALIAS mrgraph_algorithms)
set_target_properties(mrgraph_algorithms PROPERTIES EXPORT_NAME algorithms)
mrgraph_configure(mrgraph_algorithms)
target_compile_definitions(mrgraph_algorithms PUBLIC MRGRAPH_COMPILED)
target_link_libraries(mrgraph_algorithms PUBLIC ${mrgraph_header_libraries}
                                         PRIVATE ${mrgraph_algorithms_libraries})
