# What the library links, all from the system's packages. The installed package reads this too.
find_package(absl CONFIG REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(TBB CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# Not every distribution ships zstd's own CMake package.
if(NOT TARGET mrgraph_zstd::zstd)
  find_library(MRGRAPH_ZSTD_LIBRARY zstd REQUIRED)
  find_path(MRGRAPH_ZSTD_INCLUDE_DIR zstd.h REQUIRED)
  add_library(mrgraph_zstd::zstd UNKNOWN IMPORTED GLOBAL)
  set_target_properties(mrgraph_zstd::zstd PROPERTIES
    IMPORTED_LOCATION ${MRGRAPH_ZSTD_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${MRGRAPH_ZSTD_INCLUDE_DIR})
endif()
find_package(Iconv REQUIRED)
