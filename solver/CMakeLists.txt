lprisk_library(lprisk_solver monitor.cpp result.cpp scenarios.cpp)
lprisk_expose(lprisk_solver solver)
target_link_libraries(lprisk_solver
  PUBLIC lprisk_theory Boost::headers
  PRIVATE fmt::fmt hwy::hwy OpenMP::OpenMP_CXX $<BUILD_INTERFACE:Eigen3::Eigen>)
target_compile_definitions(lprisk_solver PUBLIC $<BUILD_INTERFACE:LPRISK_VERSION="${PROJECT_VERSION}">)
lprisk_public_headers(options.hpp oracle.hpp result.hpp scenarios.hpp solve.hpp)

add_subdirectory(domains)
add_subdirectory(exact)
add_subdirectory(kernels)
