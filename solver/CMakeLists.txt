lprisk_library(lprisk_solver
  solve.cpp options.cpp result.cpp monitor.cpp
  oracle.cpp streams.cpp sampler.cpp held_out.cpp
  stepper.cpp smd.cpp inner.cpp bisection.cpp stopping.cpp
  rda.cpp robust_choice.cpp robust_mean.cpp subgaussian.cpp
  paper.cpp theorem_schedule.cpp adaptive/adaptive.cpp adaptive/schedule.cpp adaptive/stepper.cpp
  scenarios.cpp table_oracle.cpp table_constants.cpp)
lprisk_expose(lprisk_solver solver)
target_link_libraries(lprisk_solver
  PUBLIC lprisk_theory Boost::headers
  PRIVATE fmt::fmt hwy::hwy OpenMP::OpenMP_CXX $<BUILD_INTERFACE:Eigen3::Eigen>)
target_compile_definitions(lprisk_solver PUBLIC $<BUILD_INTERFACE:LPRISK_VERSION="${PROJECT_VERSION}">)
lprisk_public_headers(options.hpp oracle.hpp result.hpp robust_choice.hpp scenarios.hpp solve.hpp)

add_subdirectory(domains)
add_subdirectory(exact)
add_subdirectory(kernels)
