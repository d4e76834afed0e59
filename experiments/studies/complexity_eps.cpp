// Oracle calls against eps: Theorems 1 and 6 from above, Theorems 5 and 8 from below.
#include <cmath>

#include <fmt/core.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kOrders{1.5, 2.0, 3.0};

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const Regime regime : kRegimes) {
    for (const double p : kOrders) {
      const std::vector<Cell> curve = curve_cells(regime, p, settings);
      all.insert(all.end(), curve.begin(), curve.end());
    }
  }
  for (const double p : kOrders) {
    std::vector<HardPair> pairs = ladder(Regime::zero, p, settings);
    pairs.erase(pairs.begin() + settings.size(2, 6, 8), pairs.end());
    for (const HardPair& pair : pairs) {
      all.push_back(scaled_cell("complexity-eps", {{"regime", to_string(Regime::zero)}}, pair,
                                settings.size(8, 24, 128)));
    }
  }
  return all;
}

// A slope is judged only on a curve that is long enough for it: the small profile's are not.
void add_curve_claims(const Frame& table, Regime regime, double p, std::vector<Claim>& claims) {
  const Frame curve = select(table, {{"regime", to_string(regime)}, {"p", p}});
  const auto points = [&](const char* series) { return select(curve, {{"series", series}}); };
  const std::string name = fmt::format(
      "{}, p = {}: ", std::array{"z* = 0", "z* >> eps", "coin"}[static_cast<std::size_t>(regime)],
      p);
  const Frame measured = points("measured");
  const auto exponent = [&](const char* series, double predicted, double tolerance) {
    Claim claim = claim_near(name + series + " exponent", decay_exponent(points(series), "eps"),
                             predicted, tolerance);
    if (measured.size() < 4) claim.verdict = Verdict::unclear;
    return claim;
  };

  claims.push_back(exponent("minimax", regime == Regime::zero ? 2 * p : 2, 0.05));
  if (regime != Regime::zero) {
    claims.push_back(finding(name + "measured exponent", decay_exponent(measured, "eps"),
                             regime == Regime::large ? "2 or more" : "2, and logs"));
    return;
  }
  claims.push_back(exponent("measured", 2 * p, 0.1));
  const double decades = std::log10(measured.back().number("calls") / measured[0].number("calls"));
  claims.push_back({name + "decades of measured calls", "at least 2.5", describe({decades}),
                    decades >= 2.5 ? Verdict::holds : Verdict::unclear});
  claims.push_back(finding(name + "scaled exponent", decay_exponent(points("scaled"), "eps"),
                           fmt::format("{}, and logs", 2 * p)));
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all{ordering_claim(table)};
  for (const Regime regime : kRegimes) {
    for (const double p : kOrders) add_curve_claims(table, regime, p, all);
  }
  return all;
}

}  // namespace

Study complexity_eps() {
  return {
      .name = "complexity-eps",
      .title = "Oracle calls against the error eps",
      .caption =
          "The top two rows are the paper's hard family, with L = 1000 and D = 0.1; the last is a "
          "biased coin, whose constants do not move with eps. Measured: the calls that Algorithm 2 "
          "made at the smallest budget, found by search, at which its mean true error on the worse "
          "of the two instances is at most eps. It uses the theorem's bracket, K and step rule, "
          "gives every run the same length, and selects by psi-hat. Scaled: the same search over a "
          "factor on the theorem's own run lengths. The lines are formulas: Theorem 1 or 6 at "
          "alpha = 0.1, the exact minimax, and Theorem 8 (for the coin, Pinsker's inequality). The "
          "vertical axis is broken, since the upper bound lies so far above the rest.",
      .keys = {"regime", "p", "zstar", "eps", "series"},
      .value = "calls",
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
