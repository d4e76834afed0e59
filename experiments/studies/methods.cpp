// The library's adaptive method and the paper's, beside other ways to minimise h from samples.
#include <cmath>

#include <boost/math/distributions/lognormal.hpp>
#include <fmt/format.h>

#include <lprisk/apps/models/examples.hpp>
#include <lprisk/apps/models/fit.hpp>
#include <lprisk/apps/models/newsvendor.hpp>
#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/experiments/baselines/tuning.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/comparison.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>

namespace lprisk::experiments {
namespace {

using problems::Problem;

constexpr std::array kModels{"portfolio", "fit", "newsvendor", "unlike features", "unlike assets"};
constexpr std::array kTuned{"joint", "plug-in", "tracking"};
constexpr std::array kUntuned{"adaptive", "paper", "sample average", "risk-neutral"};
constexpr std::array kBudgets{1e3, 1e4, 1e5, 1e6, 1e7};
constexpr std::array kConeNoises{0.3, 0.1, 0.01, 0.001, 0.0};

Problem behind_an_oracle(models::Problem model) {
  return problems::from_table("model", std::move(model.scenarios), std::move(model.domain));
}

// It is not rounded, since a method could then land exactly on an optimum at a kink.
models::Data lognormal_demand() {
  const boost::math::lognormal law(std::log(100.0), 0.4);
  models::Data demand{{"demand"}, std::vector<double>(4000)};
  for (std::size_t i = 0; i < demand.rows(); ++i) {
    demand.values[i] = quantile(law, (static_cast<double>(i) + 0.5) / 4000);
  }
  return demand;
}

// In the order of kModels. Each is solved exactly, once.
const Problem& model(std::size_t i) {
  static const std::array all{
      behind_an_oracle(models::portfolio(models::simulated_market({.assets = 20}))),
      behind_an_oracle(models::fit(models::randhie())),
      behind_an_oracle(models::newsvendor(lognormal_demand())),
      problems::regression({.unit_ratio = 100}), problems::market({.least_volatility = 1e-4})};
  return all.at(i);
}

std::vector<Cell> cells(const Settings& settings) {
  const int runs = settings.size(16, 32, 256);
  std::vector<const char*> methods(kTuned.begin(), kTuned.end());
  methods.insert(methods.end(), kUntuned.begin(), kUntuned.end());
  std::vector<Cell> all;
  const auto add = [&](const Row& key, const std::function<Problem()>& problem,
                       ConstVector floors) {
    all.push_back(
        {"methods " + key.label(), 0.02 + 1.5e-6 * key.number("calls"),
         [=](std::uint64_t seed) { return Frame{mean_gap(key, problem(), floors, runs, seed)}; }});
  };
  for (std::size_t i = 0; i < kModels.size(); ++i) {
    for (const char* method : methods) {
      for (const double calls : std::span(kBudgets).first(settings.size(2, 4, 5))) {
        add(
            {{"model", kModels[i]}, {"method", method}, {"calls", calls}}, [i] { return model(i); },
            baselines::kUsualFloor);
      }
    }
  }
  for (const char* method : std::span(methods).first(kTuned.size() + 1)) {
    for (const double noise : kConeNoises) {
      const Problem cone = problems::cone(noise);
      add(
          {{"model", "cone"},
           {"method", method},
           {"calls", kBudgets.at(settings.size(0, 2, 3))},
           {"zstar", rounded(2 * cone.semideviation, 3)}},
          [noise] { return problems::cone(noise); }, baselines::kFloors);
    }
  }
  return all;
}

Measurement gap(const Frame& rows, const Row& key) {
  return Measurement::read(select(rows, key).at(0), "gap");
}

// Among rows with one model and budget.
Claim against_best_tuned(const std::string& name, const Frame& rows) {
  Measurement best{INFINITY};
  for (const char* method : kTuned) {
    if (const Measurement theirs = gap(rows, {{"method", method}}); theirs.value < best.value)
      best = theirs;
  }
  return Claim::finding(name + ": gap of adaptive over the best tuned",
                        ratio(gap(rows, {{"method", "adaptive"}}), best));
}

void add_claims(const Frame& rows, const char* name, std::vector<Claim>& claims) {
  const double most = rows.back().number("calls");
  // The rate calls^(-1/2) of a convex problem's worst case says nothing about the small profile,
  // whose budgets are too few to meet a heavy tail.
  const auto converges = [&](const char* method) {
    Check check = check_between(ratio(gap(rows, {{"method", method}, {"calls", kBudgets[0]}}),
                                      gap(rows, {{"method", method}, {"calls", most}})),
                                std::floor(std::sqrt(most / kBudgets[0])), INFINITY);
    if (most < 1e6) check.verdict = Verdict::reported;
    return check;
  };
  claims.push_back(Claim::of_method(
      fmt::format("{}: fall in adaptive's gap from {:g} to {:g} calls", name, kBudgets[0], most),
      converges("adaptive"), {{"risk-neutral", converges("risk-neutral")}}));
  const Frame last = select(rows, {{"calls", most}});
  const std::string at = fmt::format("{}, {:g} calls", name, most);
  claims.push_back(against_best_tuned(at, last));
  for (const char* method : {"sample average", "paper"}) {
    claims.push_back(Claim::finding(
        fmt::format("{}: gap of adaptive over {}", at, method),
        ratio(gap(last, {{"method", "adaptive"}}), gap(last, {{"method", method}}))));
  }
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all;
  for (const char* name : kModels) add_claims(select(table, {{"model", name}}), name, all);
  for (const Row& key : distinct(select(table, {{"model", "cone"}}), {"zstar"})) {
    all.push_back(against_best_tuned("cone, z* = " + key.text("zstar"), select(table, key)));
  }
  return all;
}

}  // namespace

Study methods() {
  return {
      .name = "methods",
      .title = "Against other sampling methods",
      .caption =
          "Mean true gap over seeds, with 95% bands, as a share of the gap at the start, for p = 2 "
          "and c = 1. Each mark is a fresh set of runs with that budget. Joint SMD, plug-in SGD "
          "and tracking are tuned at every point by the true gap, on the cone with their floors "
          "on z; neither those calls nor their time is charged. They take one step size for all "
          "of x, which is what unlike units punish. The other methods are not tuned. The paper's "
          "step rule runs on equal runs that fit the budget. The sample average is solved exactly, "
          "with repeated rows merged, and sees more of each row than an oracle shows. Time is the "
          "median for one thread.",
      .keys = {"model", "method", "calls", "zstar"},
      .value = "gap",
      .details = {"step", "inner", "floor", "seconds"},
      .newer_columns = {"zstar", "floor"},
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
