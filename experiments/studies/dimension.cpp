// What the mirror in mirror descent buys. Lemma 6 asks for D_V^2 M_z^2 / eps^2 steps, and on the
// simplex that grows like n under the Euclidean prox, and like log n under the entropy.
#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>
#include <lprisk/experiments/studies/support/signs.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kDimensions{10.0, 30.0, 100.0, 300.0, 1000.0, 4000.0};
constexpr std::array kProxes{"euclidean", "entropy"};
constexpr double kEps = 0.2;  // The centre errs by about 0.5 at every n.
constexpr double kStepFactor = 16;
constexpr double kLeastFitted = 100;  // Below this n, a run is a few dozen steps.

Frame measure(const Row& key, int seeds, std::uint64_t seed) {
  const KnownProblem known = two_good_assets(
      static_cast<std::size_t>(key.number("n")),
      key.text("prox") == "entropy" ? Simplex::Prox::entropy : Simplex::Prox::euclidean);
  const EvenBudget plan{.scaled = {known.constants},
                        .eps = kEps,
                        .step_factor = kStepFactor,
                        .fixed_z = known.z_star()};
  if (key.text("series") == "bound") {
    const double steps = theorem_behind(plan, {}).steps(known.z_star());
    return {key.with(Measurement{steps}.fields("calls"))};
  }
  const Contender method = key.text("series") == "adaptive" ? adaptive() : algorithm_2(plan);
  const Measurement calls = least_calls({{known.problem}, kEps, seeds, 1.3e5}, method, seed);
  return {key.with({{"seeds", 1.0 * seeds}}).with(calls.fields("calls"))};
}

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all;
  const auto add = [&](const Row& curve) {
    for (const double n : std::span(kDimensions).first(settings.size(4, 6, 6))) {
      const Row key = curve.with({{"n", n}});
      const bool dear = n >= 1000 && key.text("prox") != "entropy";
      const int seeds = dear ? settings.size(4, 4, 32) : settings.size(4, 16, 128);
      all.push_back({"dimension " + key.label(), 0.01 + (dear ? 1e-7 * n * n : 1e-5 * n) * seeds,
                     [=](std::uint64_t seed) { return measure(key, seeds, seed); }});
    }
  };
  for (const char* series : {"algorithm-1", "bound"}) {
    for (const char* prox : kProxes) add({{"series", series}, {"prox", prox}});
  }
  add({{"series", "adaptive"}});  // It learns a prox of its own.
  return all;
}

std::vector<Claim> claims(const Frame& table) {
  const double last = table.back().number("n");
  const auto calls = [&](const char* series, const char* prox, double n) {
    return Measurement::read(select(table, {{"series", series}, {"prox", prox}, {"n", n}}).at(0),
                             "calls");
  };
  const auto growth = [&](const char* series, const char* prox) {
    return ratio(calls(series, prox, last), calls(series, prox, kLeastFitted));
  };
  // Halfway between no growth and growth in proportion to n, on the logarithmic scale.
  const auto slow = [&](const char* prox) {
    return check_between(growth("algorithm-1", prox), 0, std::sqrt(last / kLeastFitted));
  };
  const std::string name = fmt::format("growth of calls from n = {} to {}: ", kLeastFitted, last);
  std::vector<Claim> all{
      Claim::of_method(name + "Algorithm 1, entropy", slow("entropy"),
                       {{"Euclidean prox", slow("euclidean")}})
          .supporting(fmt::format("With the entropy prox, {:g} times the dimension multiplies the "
                                  "calls by little (Lemma 6)",
                                  last / kLeastFitted))};
  for (const char* prox : kProxes) {
    all.push_back(Claim::finding(name + "the bound (formula), " + prox, growth("bound", prox)));
  }
  all.push_back(
      Claim::finding(name + "Algorithm 1, euclidean", growth("algorithm-1", "euclidean")));
  all.push_back(Claim::finding(name + "adaptive", growth("adaptive", "")));
  return all;
}

}  // namespace

Study dimension() {
  return {.name = "dimension",
          .title = "Oracle calls against the dimension",
          .caption =
              "Calls to reach an error of 0.2 on the simplex, when two of n assets are good and "
              "every entry of the gradient is noisy. Algorithm 1 makes one run at z*, on 16 times "
              "the step of its analysis. The dotted lines are the theorem's run length, a formula, "
              "scaled to meet the marks at n = 100. The library's adaptive method learns a prox of "
              "its own, and must find z too. Dense noise is the case that suits the entropy, and a "
              "call's cost in time is not shown.",
          .keys = {"series", "prox", "n"},
          .value = "calls",
          .details = {"seeds"},
          .independent_rows = true,
          .cells = cells,
          .claims = claims};
}

}  // namespace lprisk::experiments
