# Read by find_package(lprisk). It defines the target lprisk::lprisk.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74)
find_dependency(fmt 9)
find_dependency(hwy)
find_dependency(OpenMP COMPONENTS CXX)
include(${CMAKE_CURRENT_LIST_DIR}/lprisk-targets.cmake)
