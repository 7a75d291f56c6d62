# What the library links, all from the system's packages. The installed package reads this too.
find_package(absl CONFIG REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(TBB CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# Not every distribution ships these libraries' own CMake packages.
foreach(mrgraph_name metis utf8proc zstd)
  string(TOUPPER ${mrgraph_name} mrgraph_upper)
  if(NOT TARGET mrgraph_${mrgraph_name}::${mrgraph_name})
    find_library(MRGRAPH_${mrgraph_upper}_LIBRARY ${mrgraph_name} REQUIRED)
    find_path(MRGRAPH_${mrgraph_upper}_INCLUDE_DIR ${mrgraph_name}.h REQUIRED)
    add_library(mrgraph_${mrgraph_name}::${mrgraph_name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(mrgraph_${mrgraph_name}::${mrgraph_name} PROPERTIES
      IMPORTED_LOCATION ${MRGRAPH_${mrgraph_upper}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${MRGRAPH_${mrgraph_upper}_INCLUDE_DIR})
  endif()
endforeach()
find_package(Iconv REQUIRED)
