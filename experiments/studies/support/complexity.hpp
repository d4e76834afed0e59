// The points that the three complexity studies are made of.
#pragma once

#include <lprisk/experiments/runner/study.hpp>
#include <lprisk/experiments/studies/support/hard_pair.hpp>

namespace lprisk::experiments {

enum class Regime {
  zero,   ///< The paper's family at z* = 0.
  large,  ///< The paper's family at a fixed z* far above eps.
  fixed,  ///< The coin, whose constants do not move with eps.
};
inline constexpr std::array kRegimes{Regime::zero, Regime::large, Regime::fixed};

/// As in the column `regime`.
[[nodiscard]] std::string_view to_string(Regime regime);

/// To this many significant digits, so that a point has the same name on every machine.
[[nodiscard]] double rounded(double value, int digits);

/// The eps at which one call in fifty is a spike, when s = g^(1/p)(x*) is that many eps.
[[nodiscard]] double first_eps(double p, double s_over_eps);

/// The paper's family with the L and D of these studies.
[[nodiscard]] HardPair paper_pair(double p, double eps, double z_star);

/// The pairs of one curve, by falling eps.
[[nodiscard]] std::vector<HardPair> ladder(Regime regime, double p, const Settings& settings);

/// Makes the rows of the series lower, minimax, measured and upper, each with the fields of
/// `labels` and p, zstar, eps and a Measurement of calls.
[[nodiscard]] Cell bounds_cell(const std::string& study, const Row& labels, const HardPair& pair,
                               int runs);
/// Makes the row of the series `scaled`: the theorem's own schedule, under a searched budget_scale.
[[nodiscard]] Cell scaled_cell(const std::string& study, const Row& labels, const HardPair& pair,
                               int runs);

/// A bounds_cell for each pair of the ladder.
[[nodiscard]] std::vector<Cell> curve_cells(Regime regime, double p, const Settings& settings);

/// That lower <= minimax <= measured <= upper at each point, and likewise for `scaled`.
[[nodiscard]] Claim ordering_claim(const Frame& table);

}  // namespace lprisk::experiments
