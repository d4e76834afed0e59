#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/domains/checked_prox.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {

void checked_prox(const Domain& domain, ConstVector from, ConstVector direction, double step,
                  Vector to) {
  domain.prox(from, direction, step, to);
  for (std::size_t j = 0; j < to.size(); ++j) {
    if (std::isfinite(to[j])) continue;
    throw InvalidInput(fmt::format(
        "the domain's prox returned {} in coordinate {}, but it must return a point of the domain",
        to[j], j + 1));
  }
}

}  // namespace lprisk::detail
