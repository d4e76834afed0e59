// The points that the three complexity studies are made of.
#pragma once

#include <lprisk/experiments/runner/study.hpp>
#include <lprisk/experiments/studies/support/hard_pair.hpp>

namespace lprisk::experiments {

enum class Regime {
  zero,    ///< The paper's family at z* = 0.
  large,   ///< The paper's family at a fixed z* far above eps.
  fixed,   ///< The coin, whose constants do not move with eps.
  tilted,  ///< The paper's family with a sure cost, on which risk and z matter.
};
/// Those that are measured at several p.
inline constexpr std::array kRegimes{Regime::zero, Regime::large, Regime::fixed};

/// As in the column `regime`.
[[nodiscard]] std::string_view to_string(Regime regime);
/// How a claim about one curve begins, as in "z* = 0, p = 2: ".
[[nodiscard]] std::string curve_name(Regime regime, double p);

/// To this many significant digits, so that a point has the same name on every machine.
[[nodiscard]] double rounded(double value, int digits);

/// The paper's family with the L and D of these studies.
[[nodiscard]] HardPair paper_pair(double p, double eps, double z_star);
/// The eps at which its spikes have the chance alpha, when z* is that many eps.
[[nodiscard]] double eps_for(double p, double z_over_eps, double alpha);

/// Makes the rows of the series lower, minimax, measured and upper, each with the fields of
/// `labels` and p, zstar, eps and a Measurement of calls.
[[nodiscard]] Cell bounds_cell(const std::string& study, const Row& labels, const HardPair& pair,
                               const Settings& settings);

/// The points of one curve. Each needs about three times the last one's calls.
[[nodiscard]] std::vector<HardPair> ladder(Regime regime, double p, int points);

/// A point of another series: `adaptive`, `theorem lengths`, or one of kControls.
[[nodiscard]] Cell rival_cell(Regime regime, const HardPair& pair, const std::string& name,
                              const Settings& settings);

/// Adds a bounds_cell for each point of a ladder.
void add_curve(Regime regime, const std::vector<HardPair>& pairs, const Settings& settings,
               std::vector<Cell>& cells);

/// How many points a curve has. The coin is dear, and only the full profile runs it at p != 2.
[[nodiscard]] int usual_points(Regime regime, double p, const Settings& settings);

}  // namespace lprisk::experiments
