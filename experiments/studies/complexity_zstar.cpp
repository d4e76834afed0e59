// Oracle calls against z*. Theorem 8's bound is in proportion to (z* + 2 P eps)^(2-2p), with
// P = p^(1/(p-1)): flat while z* is below eps, and falling as a power of z* above it.
#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk::experiments {
namespace {

// The family ends where spikes become common, and the calls at small z* limit how far off that is.
struct Curve {
  double p;
  double last;  // z* / eps
};
constexpr std::array kCurves{Curve{1.5, 512}, Curve{2, 128}, Curve{3, 16}};
constexpr double kLastAlpha = 0.06;

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const auto& [p, last] : kCurves) {
    const double eps = rounded(eps_for(p, last, kLastAlpha), 2);
    const double first = settings.profile == Profile::small ? last / 4 : 1.0 / 16;
    const bool sparse = settings.profile == Profile::standard;
    for (int k = 0; std::ldexp(first, k) <= last; k += sparse && k < 4 ? 2 : 1) {
      const HardPair pair = paper_pair(p, eps, std::ldexp(first, k) * eps);
      all.push_back(bounds_cell("complexity-zstar", {}, pair, settings));
    }
  }
  return all;
}

// The z* / eps at which the calls have fallen to half of those at the first point. It interpolates
// on logarithmic axes, and takes the larger error of the two neighbours.
Measurement knee(const Frame& points) {
  const Measurement plateau = Measurement::read(points.front(), "calls");
  const auto last_high = std::find_if(points.rbegin(), points.rend(), [&](const Row& row) {
    return row.number("calls") > plateau.value / 2;
  });
  if (last_high == points.rbegin()) throw std::runtime_error("the calls never halve as z* grows");
  const Row& left = *last_high;
  const Row& right = *std::prev(last_high);
  const double slope = std::log(left.number("calls") / right.number("calls")) /
                       std::log(right.number("zstar") / left.number("zstar"));
  const Row& noisier = left.number("log_se") > right.number("log_se") ? left : right;
  const Measurement fall = ratio(Measurement::read(noisier, "calls"), plateau);
  // Noise can steepen the slope between neighbours. At its knee the bound falls by at least 1/2.
  return {left.number("zstar") / left.number("eps") *
              std::pow(2 * left.number("calls") / plateau.value, 1 / slope),
          fall.log_se / std::min(slope, 0.5), fall.runs};
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all{ordering_claim(table)};
  for (const Curve& curve : kCurves) {
    const double p = curve.p;
    const double shift = theory::Lifting({p, 1}).optimal_z(2);
    Frame points = select(table, {{"p", p}, {"series", "measured"}});
    for (Row& row : points) {
      row = row.with({{"level", row.number("zstar") + shift * row.number("eps")}});
    }
    all.push_back(finding(fmt::format("p = {}: exponent of 1 / (z* + {:.2g} eps)", p, shift),
                          decay_exponent(points, "level"), fmt::format("{}", 2 * p - 2)));
    if (static_cast<double>(points.size()) < kPointsToJudge) continue;
    const double predicted = shift * (std::pow(2, 1 / (2 * p - 2)) - 1);
    all.push_back(claim_between(fmt::format("p = {}: z* / eps at which calls halve", p),
                                knee(points), predicted / 3, predicted * 3));
    all.back().predicted = fmt::format("{:.2g} within 3x", predicted);
  }
  return all;
}

}  // namespace

Study complexity_zstar() {
  return {.name = "complexity-zstar",
          .title = "Oracle calls against z*",
          .caption =
              "The paper's hard family at a fixed eps. Calls are flat while z* is below eps, and "
              "above it they fall, in the limit as z* to the power 2 - 2p. Measured: Algorithm 2 "
              "at the smallest budget that reaches eps, as in the first figure. The lines are "
              "formulas. The upper bound falls less or not at all, since a larger z* gives this "
              "family larger constants. The vertical axis is broken below it.",
          .keys = {"p", "zstar", "eps", "series"},
          .value = "calls",
          .details = {"seeds"},
          .independent_rows = true,
          .cells = cells,
          .claims = claims};
}

}  // namespace lprisk::experiments
