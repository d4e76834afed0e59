// The function psi that Algorithm 2 bisects on (Section 3.2), beside one run's view of it.
#include <algorithm>
#include <cmath>

#include <boost/math/tools/minima.hpp>
#include <fmt/format.h>

#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/solved_table.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kOrders{1.5, 2.0};
constexpr double kEps = 0.05;

// Two assets in five equally likely scenarios, with returns in percent.
SolvedTable two_assets(double p) {
  return {models::portfolio({{"stock", "bond"}, {6, 0, 3, 2, 2, -1, -1, 3, -5, -2}}), {.p = p}};
}

// The least value of a convex function on an interval, and where it is.
std::pair<double, double> minimise(const std::function<double(double)>& f, double low,
                                   double high) {
  return boost::math::tools::brent_find_minima(f, low, high, 26);
}

// psi(z) is the least phi(x, y, z) with y >= E F. Its slope is phi's in z at that x and y.
Row psi_at(const SolvedTable& problem, double z) {
  const theory::Lifting lifting(problem.risk());
  const auto losses = [&](double share) {
    return problem.table().losses(std::array{share, 1 - share});
  };
  const auto best_y = [&](const std::vector<double>& f) {
    return minimise([&](double y) { return lifting.phi({f}, y, z); }, theory::mean({f}),
                    *std::max_element(f.begin(), f.end()));
  };
  const auto [share, psi] = minimise([&](double s) { return best_y(losses(s)).second; }, 0, 1);
  const std::vector<double> f = losses(share);
  const theory::Auxiliary at{best_y(f).first, z};
  double slope = 0;
  for (const double loss : f) slope += lifting.sample_partials(loss, at).z;
  return Measurement{psi}.fields("psi").with(
      {{"z", z}, {"slope", slope / static_cast<double>(f.size())}});
}

Frame curve(double p) {
  const SolvedTable problem = two_assets(p);
  Frame rows;
  for (int tenths = 8; tenths <= 80; ++tenths) {
    rows.push_back(psi_at(problem, tenths / 10.0).with({{"p", p}, {"series", "exact"}}));
  }
  const double z_star = problem.optimum().z;
  rows.push_back({{"p", p},
                  {"series", "optimum"},
                  {"z", z_star},
                  {"psi", problem.optimum().objective},
                  {"exact_psi", psi_at(problem, z_star).number("psi")}});
  return rows;
}

Frame one_run(double p, double steps, std::uint64_t seed) {
  const SolvedTable problem = two_assets(p);
  Frame rows;
  const auto record = [&](const Iteration& step, ConstVector x) {
    const double z = step.z.value();
    rows.push_back({{"p", p},
                    {"series", "run"},
                    {"z", z},
                    {"psi", step.psi_hat.value()},
                    {"slope", step.slope.value()},
                    {"k", static_cast<double>(rows.size())},
                    {"a", step.z_low.value()},
                    {"b", step.z_high.value()},
                    {"exact_psi", psi_at(problem, z).number("psi")},
                    {"error", problem.error(x)}});
  };
  static_cast<void>(problem.solve_scaled({.eps = kEps, .seed = seed, .on_iteration = record},
                                         problem.optimum().z, steps));
  return rows;
}

std::vector<Cell> cells(const Settings& settings) {
  const double steps = settings.size(50'000, 200'000, 4'000'000);
  std::vector<Cell> all;
  for (const double p : kOrders) {
    all.push_back(
        {fmt::format("lifting exact p={}", p), 0.01, [p](std::uint64_t) { return curve(p); }});
    all.push_back({fmt::format("lifting run p={}", p), 1.5e-6 * steps,
                   [=](std::uint64_t seed) { return one_run(p, steps, seed); }});
  }
  return all;
}

void add_claims(const Frame& table, double p, std::vector<Claim>& claims) {
  const auto series = [&](const char* name) { return select(table, {{"p", p}, {"series", name}}); };
  const std::string name = fmt::format("p = {}: ", p);
  const Row optimum = series("optimum").at(0);
  const double h_star = optimum.number("psi");
  const std::vector<double> psi = numbers(series("exact"), "psi");

  std::size_t good = 0;
  for (std::size_t i = 1; i + 1 < psi.size(); ++i) {
    good += psi[i] >= h_star - 1e-6 && 2 * psi[i] <= psi[i - 1] + psi[i + 1] + 1e-6 ? 1 : 0;
  }
  claims.push_back(
      Claim::of_numbers(name + "psi is convex, and at least h*", check_all(good, psi.size() - 2)));
  claims.push_back(Claim::of_numbers(name + "psi(z*) over the exact method's h*",
                                     check_near({optimum.number("exact_psi") / h_star}, 1, 1e-5)));
  if (p == 2) claims.back() = claims.back().supporting("The lifting loses nothing (Lemma 3)");

  const Frame run = series("run");
  const std::vector<double> errors = numbers(run, "error");
  const std::vector<double> estimates = numbers(run, "psi");
  const auto selected = std::min_element(estimates.begin(), estimates.end()) - estimates.begin();
  claims.push_back(Claim::finding(name + "error of the selected point, over eps",
                                  {errors.at(static_cast<std::size_t>(selected)) / kEps},
                                  "1 or less, in full"));
  const double z_star = optimum.number("z");
  claims.push_back(Claim::finding(name + "last z over z*", {run.back().number("z") / z_star}));
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all;
  for (const double p : kOrders) add_claims(table, p, all);
  return all;
}

}  // namespace

Study lifting() {
  return {
      .name = "lifting",
      .title = "The lifted function psi, and a bisection on it",
      .caption =
          "Two assets in five scenarios, with c = 1. The curves are psi and its slope, from nested "
          "one-dimensional minimisation. The marks are one run of Algorithm 2 on the theorem's "
          "schedule for eps = 0.05, scaled down and so without its guarantee: the estimate psi-hat "
          "at each z_k, the estimated slope zeta_k, and the first brackets. A bracket "
          "that "
          "has lost z* is red. That is harmless once psi(z_k) is within eps / 2 of its least "
          "value, "
          "which is so in the shaded range.",
      .keys = {"p", "series", "k", "z"},
      .value = "psi",
      .details = {"slope", "a", "b", "exact_psi", "error"},
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
