find_package(GTest REQUIRED)

add_library(mrgraph_test_support OBJECT support/allocations.cc)
mrgraph_configure(mrgraph_test_support)
target_link_libraries(mrgraph_test_support PUBLIC mrgraph GTest::gmock GTest::gtest_main)

# Tests are compiled lightly and with assertions on; the code that they link is not affected.
function(mrgraph_test name)
  add_executable(${name}_test ${ARGN})
  mrgraph_configure(${name}_test)
  target_compile_options(${name}_test PRIVATE -O1 -UNDEBUG)
  target_link_libraries(${name}_test PRIVATE mrgraph_test_support)
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
endfunction()

mrgraph_test(queues queues/battery_test.cc queues/heaps_test.cc queues/model.cc
             queues/multiresolution_test.cc)
