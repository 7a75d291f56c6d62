add_library(mrgraph_algorithms STATIC
  core/reduced_search.cc
  core/reduction.cc
  landmarks/landmark_choice.cc
  landmarks/landmarks.cc
  parallel.cc
  straight_line_bound.cc)
add_library(mrgraph::algorithms ALIAS mrgraph_algorithms)
set_target_properties(mrgraph_algorithms PROPERTIES EXPORT_NAME algorithms)
mrgraph_configure(mrgraph_algorithms)
target_link_libraries(mrgraph_algorithms PUBLIC ${mrgraph_header_libraries}
                                         PRIVATE ${mrgraph_algorithms_libraries})
