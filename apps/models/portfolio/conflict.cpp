#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio/conflict.hpp>
#include <lprisk/apps/models/portfolio/pieces.hpp>
#include <lprisk/solver/exact/duality.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::models {
namespace {

/// The rule's highest value over the region if `sign` is 1, and its lowest if that is -1.
double extreme(const Region& region, const Rule& rule, double sign) {
  const Pieces pieces(region);
  std::vector<double> direction = pieces.coefficients(rule);
  detail::vectors::scale(-sign, direction);
  const std::unique_ptr<const Domain> domain = pieces.domain(region.rules);
  return domain ? -sign * detail::linear_minimum(*domain, direction) + 0.0 : -sign * HUGE_VAL;
}

}  // namespace

std::string explain_conflict(Region region) {
  Rule last;
  do {
    last = std::move(region.rules.back());
    region.rules.pop_back();
  } while (!region.rules.empty() && !Pieces(region).domain(region.rules));
  const double highest = extreme(region, last, 1), lowest = extreme(region, last, -1);
  const bool too_low = last.low - highest > lowest - last.high;
  const double best = too_low ? highest : lowest;

  // What can be loosened without changing the best value is not to blame, and stays loosened.
  const auto matters = [&](const auto& loosen) {
    Region looser = region;
    loosen(looser);
    const double gain = std::abs(extreme(looser, last, too_low ? 1 : -1) - best);
    if (gain > 1e-9 * detail::vectors::largest_magnitude(Pieces(region).coefficients(last))) {
      return true;
    }
    region = std::move(looser);
    return false;
  };
  std::string others;
  if (matters([](Region& looser) { looser.max_weight += 1; })) {
    others += fmt::format("--max-weight {}, ", region.max_weight);
  }
  if (matters([](Region& looser) { looser.min_weight -= 1; })) {
    others += fmt::format("--min-weight {}, ", region.min_weight);
  }
  for (auto k = std::ssize(region.rules); k-- > 0;) {
    matters([k](Region& looser) { looser.rules.erase(looser.rules.begin() + k); });
  }
  for (const Rule& rule : region.rules) others += rule.name + ", ";
  if (!others.empty()) others.replace(others.size() - 2, 2, " and ");
  return fmt::format(
      "infeasible: {} conflicts with {}the budget of 1: it asks for at {} {}, but the {} "
      "attainable is {:.12g}",
      last.name, others, too_low ? "least" : "most", too_low ? last.low : last.high,
      too_low ? "highest" : "lowest", best);
}

}  // namespace lprisk::models
