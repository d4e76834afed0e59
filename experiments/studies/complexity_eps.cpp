// Oracle calls against eps: Theorems 1 and 6 from above, Theorems 5 and 8 from below.
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kOrders{1.5, 2.0, 3.0};

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  for (const Regime regime : kRegimes) {
    for (const double p : kOrders) add_curve(regime, p, settings, all);
  }
  return all;
}

void add_curve_claims(const Frame& table, Regime regime, double p, std::vector<Claim>& claims) {
  const Frame curve = select(table, {{"regime", to_string(regime)}, {"p", p}});
  const auto exponent = [&](const char* series) {
    return decay_exponent(select(curve, {{"series", series}}), "eps");
  };
  const Frame measured = select(curve, {{"series", "measured"}});
  const auto points = static_cast<double>(measured.size());
  const std::string name = curve_name(regime, p);
  const double rate = regime == Regime::zero ? 2 * p : 2;

  claims.push_back(
      Claim::of_numbers(name + "minimax exponent", check_exponent(exponent("minimax"), points, rate, 0.05)));
  if (regime != Regime::zero) {
    claims.push_back(Claim::finding(name + "measured exponent", exponent("measured"),
                             regime == Regime::large ? "2 or more" : "2 in the limit"));
    return;
  }
  claims.push_back(
      Claim::of_method(name + "measured exponent", check_exponent(exponent("measured"), points, rate, 0.1)));
  const Measurement growth = ratio(Measurement::read(measured.back(), "calls"),
                                   Measurement::read(measured.front(), "calls"));
  const Measurement decades{std::log10(growth.value),
                            growth.log_se / std::abs(std::log(growth.value)), growth.runs};
  const std::string span = name + "decades of measured calls";
  claims.push_back(points < kPointsToJudge ? Claim::finding(span, decades)
                                           : Claim::of_method(span, check_between(decades, 2.5, INFINITY)));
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
          "Left and middle: the paper's hard family, with L = 1000 and D = 0.1. Right: a biased "
          "coin, whose constants do not move with eps. Marks are the calls that Algorithm 2 made "
          "at the smallest budget, found by search, at which its mean true error on the worse of "
          "two instances is at most eps. It has the theorem's bracket, K and step rule, gives "
          "every run the same length, and selects by psi-hat. A dotted line has the theory's "
          "slope, and is placed through the marks. The other lines are formulas: Theorem 1 or 6 "
          "at alpha = 0.1, on a scale of its own; the exact minimax; and Theorem 8 (for the coin, "
          "Pinsker's inequality).",
      .keys = {"regime", "p", "zstar", "eps", "series"},
      .value = "calls",
      .details = {"seeds"},
      .independent_rows = true,
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
