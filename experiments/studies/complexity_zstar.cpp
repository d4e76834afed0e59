// Oracle calls against z*. Theorem 8's bound is in proportion to (z* + 2 P eps)^(2-2p), with
// P = p^(1/(p-1)): flat while z* is below eps, and falling as a power of z* above it.
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/calls_claims.hpp>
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

// The k of calls ~ (z* + k eps)^-rate, through a curve's two ends. At z* = k eps the plateau meets
// the power law.
Measurement knee(const Row& first, const Row& last, double rate) {
  const Measurement fall =
      ratio(Measurement::read(first, "calls"), Measurement::read(last, "calls"));
  const double q = std::pow(fall.value, 1 / rate);
  const double near = first.number("zstar") / first.number("eps");
  const double far = last.number("zstar") / last.number("eps");
  const double k = (far - q * near) / (q - 1);
  return {k, fall.log_se / rate * q / (q - 1) * (k + near) / k, fall.runs};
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
    all.push_back(Claim::finding(fmt::format("p = {}: exponent of 1 / (z* + {:.2g} eps)", p, shift),
                                 decay_exponent(points, "level"), fmt::format("{}", 2 * p - 2)));
    if (static_cast<double>(points.size()) < kPointsToJudge) continue;
    all.push_back(Claim::of_method(
        fmt::format("p = {}: z* / eps at the knee", p),
        check_between(knee(points.front(), points.back(), 2 * p - 2), shift / 2, shift * 2)));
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
              "at the smallest budget that reaches eps, as in complexity-eps. The lines are "
              "formulas. The upper bound, on a scale of its own, levels off at the right, since a "
              "larger z* gives this family larger constants.",
          .keys = {"p", "zstar", "eps", "series"},
          .value = "calls",
          .details = {"seeds"},
          .independent_rows = true,
          .cells = cells,
          .claims = claims};
}

}  // namespace lprisk::experiments
