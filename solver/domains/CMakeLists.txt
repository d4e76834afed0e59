lprisk_public_headers(domain.hpp ball.hpp box.hpp budget.hpp polytope.hpp simplex.hpp)
