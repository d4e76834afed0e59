lprisk_public_headers(domain.hpp ball.hpp box.hpp budget.hpp polytope.hpp simplex.hpp)
target_sources(lprisk_solver PRIVATE
  ball.cpp box.cpp budget.cpp domain.cpp geometry.cpp simplex.cpp)
