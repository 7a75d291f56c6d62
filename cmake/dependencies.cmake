# What each library links, all from the system's packages. The installed package reads this too.

# Notes a missing dependency in `names` and `packages`.
macro(mrgraph_note_missing name debian_package)
  list(APPEND names "${name}")
  list(APPEND packages ${debian_package})
endmacro()

# Further arguments go to find_package.
macro(mrgraph_need_package package name debian_package)
  find_package(${package} ${ARGN} QUIET)
  if(NOT ${package}_FOUND)
    mrgraph_note_missing("${name}" ${debian_package})
  endif()
endmacro()

# For libraries whose own CMake packages not every distribution ships.
macro(mrgraph_need_library library name debian_package)
  string(TOUPPER MRGRAPH_${library} variable)
  find_library(${variable}_LIBRARY ${library})
  find_path(${variable}_INCLUDE_DIR ${library}.h)
  if(NOT ${variable}_LIBRARY OR NOT ${variable}_INCLUDE_DIR)
    mrgraph_note_missing("${name}" ${debian_package})
  elseif(NOT TARGET mrgraph_${library}::${library})
    add_library(mrgraph_${library}::${library} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(mrgraph_${library}::${library} PROPERTIES
      IMPORTED_LOCATION "${${variable}_LIBRARY}"
      INTERFACE_INCLUDE_DIRECTORIES "${${variable}_INCLUDE_DIR}")
  endif()
endmacro()

# For libraries that are only headers, which an installed mrgraph no longer needs.
macro(mrgraph_need_header library header name debian_package)
  if(PROJECT_NAME STREQUAL "mrgraph")
    find_path(MRGRAPH_${library}_INCLUDE_DIR ${header})
    if(NOT MRGRAPH_${library}_INCLUDE_DIR)
      mrgraph_note_missing("${name}" ${debian_package})
    endif()
  endif()
endmacro()

# Imports what mrgraph::<component> needs, and nothing else. Sets `problem` to a sentence that says
# what to install, or to nothing if all is there.
function(mrgraph_find_dependencies component problem)
  set(names "")
  set(packages "")
  mrgraph_need_package(absl Abseil libabsl-dev CONFIG)
  mrgraph_need_package(Boost "Boost 1.74 or later" libboost-dev 1.74 CONFIG)
  mrgraph_need_package(Threads threads libc6-dev)
  if(component MATCHES "^(algorithms|mrgraph|study)$")
    mrgraph_need_package(TBB oneTBB libtbb-dev CONFIG)
    mrgraph_need_library(metis METIS libmetis-dev)
  endif()
  if(component MATCHES "^(datasets|mrgraph|study)$")
    mrgraph_need_package(BZip2 bzip2 libbz2-dev)
    mrgraph_need_package(Iconv iconv libc6-dev)
    mrgraph_need_package(LibLZMA liblzma liblzma-dev)
    mrgraph_need_package(ZLIB zlib zlib1g-dev)
    mrgraph_need_library(expat Expat libexpat1-dev)
    mrgraph_need_library(utf8proc utf8proc libutf8proc-dev)
    mrgraph_need_library(zstd Zstandard libzstd-dev)
    mrgraph_need_header(NANOFLANN nanoflann.hpp nanoflann libnanoflann-dev)
    mrgraph_need_header(OSMIUM osmium/version.hpp libosmium libosmium2-dev)
    mrgraph_need_header(PROTOZERO protozero/version.hpp protozero libprotozero-dev)
    mrgraph_need_header(RAPIDJSON rapidjson/reader.h RapidJSON rapidjson-dev)
  endif()
  set(${problem} "" PARENT_SCOPE)
  if(names)
    list(JOIN names ", " names)
    list(JOIN packages " " packages)
    set(${problem} "mrgraph::${component} needs ${names} (on Debian: apt install ${packages})."
        PARENT_SCOPE)
  endif()
endfunction()
