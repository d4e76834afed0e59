// The exponent k of calls ~ eps^-k against p: 2p at z* = 0, and 2 at a fixed z* > 0.
#include <cmath>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/calls_claims.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>

namespace lprisk::experiments {
namespace {

// The curves at p = 1.5, 2 and 3 are those of complexity-eps, and are run once for both studies.
// The others are short, and at z* = 0 alone, except in the full profile.
std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const Regime regime : kRegimes) {
    for (const double p : {1.25, 1.5, 2.0, 2.5, 3.0, 4.0}) {
      const bool shared = p == 1.5 || p == 2 || p == 3;
      const int usual = usual_points(regime, p, settings);
      const int points = shared ? usual : settings.size(0, regime == Regime::zero ? 4 : 0, usual);
      add_curve(regime, ladder(regime, p, points), settings, all);
    }
  }
  return all;
}

Frame tabulate(const Frame& points) {
  Frame table;
  for (const Row& curve : distinct(points, {"regime", "p", "series"})) {
    const Frame rows = select(points, curve);
    const double growth = rows.back().number("calls") / rows.front().number("calls");
    table.push_back(
        curve.with(decay_exponent(rows, "eps").fields("exponent"))
            .with({{"points", static_cast<double>(rows.size())}, {"decades", std::log10(growth)}}));
  }
  return table;
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all;
  for (const Row& row : select(table, {{"regime", "zero"}, {"series", "measured"}})) {
    const double p = row.number("p");
    Check check = check_near(Measurement::read(row, "exponent"), 2 * p, 0.1);
    if (row.number("points") < kPointsToJudge) check.verdict = Verdict::reported;
    all.push_back(Claim::of_method(curve_name(Regime::zero, p) + "measured exponent", check));
  }
  return all;
}

}  // namespace

Study exponent_p() {
  return {.name = "exponent-p",
          .title = "The exponent of 1/eps against p",
          .caption =
              "The k of calls ~ eps^-k, by least squares on logarithmic axes, for curves like "
              "those of complexity-eps. The paper's rate is 2p at z* = 0, and 2 at a fixed "
              "z* > 0 if the problem's constants are fixed too. Those of the paper's family grow "
              "there as eps falls, and those of the coin do not. Bars cover the sampling error "
              "alone: each k is a slope over a finite range, not a limit. These slopes belong to "
              "the problem: a method that is blind to risk has them too.",
          .keys = {"regime", "p", "series", "points"},
          .value = "exponent",
          .details = {"decades"},
          .newer_columns = {"decades"},
          .independent_rows = true,
          .cells = cells,
          .tabulate = tabulate,
          .claims = claims};
}

}  // namespace lprisk::experiments
