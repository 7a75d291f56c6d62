# A project that builds mrgraph with its own sources. options.py configures it.
cmake_minimum_required(VERSION 3.25)
project(embeds_0_1 CXX)
include(FetchContent)
FetchContent_Declare(mrgraph SOURCE_DIR ${CHECKOUT})
FetchContent_MakeAvailable(mrgraph)

add_executable(searches ../dijkstra.cc)
target_link_libraries(searches PRIVATE mrgraph::mrgraph)
add_executable(compares ../study.cc)
target_link_libraries(compares PRIVATE mrgraph::study)
