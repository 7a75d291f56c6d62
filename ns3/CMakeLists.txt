# ns-3's own CMake package needs all that any of its modules does. It is GPL-2.0, so this library
# stays out of the packages.
find_path(MRGRAPH_NS3_INCLUDE_DIR ns3/scheduler.h)
find_library(MRGRAPH_NS3_LIBRARY ns3-core)
if(NOT MRGRAPH_NS3_INCLUDE_DIR OR NOT MRGRAPH_NS3_LIBRARY)
  return()
endif()

add_library(mrgraph_ns3 SHARED schedulers.cc)
add_library(mrgraph::ns3 ALIAS mrgraph_ns3)
mrgraph_configure(mrgraph_ns3)
set_target_properties(mrgraph_ns3 PROPERTIES OUTPUT_NAME mrgraph-ns3 CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} EXCLUDE_FROM_ALL $<NOT:$<BOOL:${PROJECT_IS_TOP_LEVEL}>>)
target_include_directories(mrgraph_ns3 SYSTEM PUBLIC ${MRGRAPH_NS3_INCLUDE_DIR})
target_link_libraries(mrgraph_ns3 PUBLIC ${MRGRAPH_NS3_LIBRARY} PRIVATE mrgraph_queues)
# A simulation names no symbol of it, so the linker would drop it.
target_link_options(mrgraph_ns3 INTERFACE $<$<PLATFORM_ID:Linux>:LINKER:--no-as-needed>)
