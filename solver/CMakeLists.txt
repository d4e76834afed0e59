file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
lprisk_library(lprisk_solver ${sources})
lprisk_expose(lprisk_solver solver)
target_link_libraries(lprisk_solver
  PUBLIC lprisk_theory Boost::headers
  PRIVATE fmt::fmt hwy::hwy ${LPRISK_OPENMP_LIBRARY} $<BUILD_INTERFACE:Eigen3::Eigen>)
lprisk_public_headers(options.hpp oracle.hpp result.hpp robust_choice.hpp scenarios.hpp solve.hpp
  domains/domain.hpp domains/ball.hpp domains/box.hpp domains/budget.hpp domains/polytope.hpp
  domains/simplex.hpp)
