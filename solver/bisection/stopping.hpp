// The bracket of Algorithm 2, and the two rules that end the search (Sections 3.2 and 3.3).
#pragma once

#include <optional>
#include <string>

#include <lprisk/theory/schedules.hpp>

namespace lprisk::detail {

/// [a_k, b_k], with psi-hat(b_k) where it is known.
struct Bracket {
  double low = 0;
  double high = 0;
  std::optional<double> psi_hat_high = std::nullopt;

  [[nodiscard]] double midpoint() const { return (low + high) / 2; }
};

struct StoppingRule {
  Stop kind = Stop::simple;
  double theta = 0;
  double eps = 0;

  /// For a step that took the bracket from `before` to `after`: the inequality that ends the
  /// search, with its numbers, or nothing.
  [[nodiscard]] std::optional<std::string> fired(const Bracket& before, const Bracket& after) const;
};

}  // namespace lprisk::detail
