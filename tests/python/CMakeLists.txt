# Further arguments go to pytest. requirements.txt lists what they need.
function(mrgraph_python_test name)
  add_test(NAME ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
           COMMAND ${Python_EXECUTABLE} -m pytest -q -p no:cacheprovider ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR};PYTHONPYCACHEPREFIX=${CMAKE_CURRENT_BINARY_DIR}/cache")
endfunction()

find_package(Python REQUIRED COMPONENTS Interpreter)
mrgraph_python_test(python ${CMAKE_CURRENT_SOURCE_DIR})

set(scipy test_shortest_path test_spanning_tree)
list(TRANSFORM scipy PREPEND scipy.sparse.csgraph.tests.)
mrgraph_python_test(python_scipys_tests -p their_tests --pyargs ${scipy})

set(networkx shortest_paths.tests.test_astar shortest_paths.tests.test_generic shortest_paths.tests.test_weighted
             tree.tests.test_mst)
list(TRANSFORM networkx PREPEND networkx.algorithms.)
mrgraph_python_test(python_networkxs_tests -p their_tests --pyargs ${networkx})
set_property(TEST python_networkxs_tests APPEND PROPERTY ENVIRONMENT
             NETWORKX_TEST_BACKEND=mrgraph NETWORKX_FALLBACK_TO_NX=True)
