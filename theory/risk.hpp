// The risk measure: mean plus c times the upper semideviation of order p.
#pragma once

#include <span>
#include <vector>

namespace lprisk {

using Vector = std::span<double>;
using ConstVector = std::span<const double>;

/// h = E F + c (E (F - E F)_+^p)^(1/p).
struct Risk {
  double p = 2;  ///< The order: a larger p looks further into the tail.
  double c = 1;  ///< The weight of the semideviation, in (0, 1].
};

struct RiskValue {
  double mean = 0;
  double semideviation = 0;
  double objective = 0;
};

/// A view of a random variable with finitely many values.
struct Law {
  ConstVector values;
  ConstVector probabilities = {};  ///< They sum to 1. Empty means equally likely.

  [[nodiscard]] double probability(std::size_t i) const {
    return probabilities.empty() ? 1 / static_cast<double>(values.size()) : probabilities[i];
  }
};

/// Throws InvalidInput unless p >= 1 and 0 < c <= 1.
void validate(const Risk& risk);

/// The risk of a law. Throws InvalidInput if it is not a law of finite values.
[[nodiscard]] RiskValue evaluate(const Risk& risk, const Law& law);

namespace theory {

/// Unlike evaluate(), this and upper_norm() trust that `law` is a law.
[[nodiscard]] double mean(const Law& law);

/// (E (F - threshold)_+^p)^(1/p), free of overflow at any p.
[[nodiscard]] double upper_norm(const Law& law, double threshold, double p);

/// The density w = 1 + zeta - E zeta with E[w F] = h. The risk is the largest such mean over all
/// zeta >= 0 whose q-norm is at most c, where 1/p + 1/q = 1.
[[nodiscard]] std::vector<double> worst_case_density(const Risk& risk, const Law& law);

}  // namespace theory
}  // namespace lprisk
