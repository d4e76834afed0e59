# The libraries that the build uses. The floors are the versions of Ubuntu 22.04.
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt 8 REQUIRED)

# These two refuse a request for an earlier major version, and Eigen 3.4.0 a range that reaches 5.
find_package(Eigen3 CONFIG REQUIRED)
find_package(hwy REQUIRED)
if(Eigen3_VERSION VERSION_LESS 3.4 OR hwy_VERSION VERSION_LESS 0.16)
  message(FATAL_ERROR "lprisk needs at least Eigen 3.4 and Highway 0.16, but found Eigen "
    "${Eigen3_VERSION} and Highway ${hwy_VERSION}")
endif()

set(LPRISK_OPENMP_LIBRARY "")  # What to link for OpenMP. It stays empty in a build without.
if(LPRISK_OPENMP)
  if(APPLE)  # Homebrew keeps libomp off the search path.
    list(APPEND OpenMP_ROOT /opt/homebrew/opt/libomp /usr/local/opt/libomp)
  endif()
  find_package(OpenMP COMPONENTS CXX)
  if(OpenMP_CXX_FOUND)
    set(LPRISK_OPENMP_LIBRARY OpenMP::OpenMP_CXX)
  else()
    message(WARNING "OpenMP was not found, so a solve will use one thread.")
  endif()
endif()

if(LPRISK_PROGRAMS OR LPRISK_PYTHON)
  find_package(FastFloat REQUIRED)
endif()
if(LPRISK_PROGRAMS)
  find_package(CLI11 2.1 REQUIRED)
  find_package(nlohmann_json 3.10 REQUIRED)
endif()

if(LPRISK_PROGRAMS AND LPRISK_TESTS)
  find_package(GTest REQUIRED)
  find_package(rapidcheck QUIET)
  if(NOT rapidcheck_FOUND)
    message(WARNING "RapidCheck was not found, so lprisk-verify will not be built, and the paper's "
      "statements will not be checked. See docs/installing.md.")
  endif()
endif()
