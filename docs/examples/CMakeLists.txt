foreach(example boost_graph own_queue queries quick_start roads sliding_puzzle timeouts)
  add_executable(${example} ${example}.cc)
  mrgraph_configure(${example})
  target_compile_options(${example} PRIVATE -O0)
  target_link_libraries(${example} PRIVATE mrgraph::mrgraph)
  set_target_properties(${example} PROPERTIES UNITY_BUILD OFF
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
endforeach()
target_link_libraries(own_queue PRIVATE mrgraph::study)
