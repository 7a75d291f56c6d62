# Programs written against release 0.1, built as a user builds them. Each exits with 0 if its
# results are right.
cmake_minimum_required(VERSION 3.25)
project(written_against_0_1 CXX)
find_package(mrgraph 0.1 REQUIRED)
enable_testing()

foreach(program algorithms dijkstra files graphs queues study)
  add_executable(${program} ${program}.cc)
  if(program STREQUAL "study")
    target_link_libraries(${program} PRIVATE mrgraph::study)
  else()
    target_link_libraries(${program} PRIVATE mrgraph::mrgraph)
  endif()
  add_test(NAME ${program} COMMAND ${program} ${CMAKE_CURRENT_SOURCE_DIR})
endforeach()
