# Defines hwy::hwy and hwy_VERSION, also for a Highway that came with no CMake package.
include(FindPackageHandleStandardArgs)

find_package(hwy CONFIG QUIET)
if(hwy_FOUND)
  find_package_handle_standard_args(hwy CONFIG_MODE)
  return()
endif()

find_path(hwy_INCLUDE_DIR hwy/highway.h)
find_library(hwy_LIBRARY hwy)
if(hwy_INCLUDE_DIR)
  set(hwy_VERSION "")
  foreach(header highway.h base.h)  # Later versions state their number in the second.
    file(STRINGS ${hwy_INCLUDE_DIR}/hwy/${header} hwy_lines REGEX "define HWY_(MAJOR|MINOR|PATCH) ")
    list(APPEND hwy_VERSION ${hwy_lines})
  endforeach()
  list(TRANSFORM hwy_VERSION REPLACE "[^0-9]" "")
  list(JOIN hwy_VERSION . hwy_VERSION)
endif()
find_package_handle_standard_args(hwy
  REQUIRED_VARS hwy_LIBRARY hwy_INCLUDE_DIR VERSION_VAR hwy_VERSION)

if(hwy_FOUND AND NOT TARGET hwy::hwy)
  add_library(hwy::hwy UNKNOWN IMPORTED)
  set_target_properties(hwy::hwy PROPERTIES
    IMPORTED_LOCATION ${hwy_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${hwy_INCLUDE_DIR})
endif()
