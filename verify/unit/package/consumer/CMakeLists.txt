# Someone else's project. It fetches lprisk if LPRISK_URL is set, and otherwise finds it installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(LPRISK_URL)
  include(FetchContent)
  FetchContent_Declare(lprisk GIT_REPOSITORY ${LPRISK_URL} GIT_TAG main)
  FetchContent_MakeAvailable(lprisk)
else()
  find_package(lprisk 99 QUIET)
  if(lprisk_FOUND)
    message(FATAL_ERROR "lprisk ${lprisk_VERSION} passed for version 99")
  endif()
  find_package(lprisk 0.1 REQUIRED)
endif()

file(GLOB sources *.cpp)
add_executable(consumer ${sources})
target_link_libraries(consumer PRIVATE lprisk::lprisk)
