// The paper's method beside other ways to minimise h from samples, on each of the three models.
#include <algorithm>
#include <cmath>
#include <ctime>

#include <boost/math/distributions/lognormal.hpp>
#include <fmt/format.h>

#include <lprisk/apps/models/examples.hpp>
#include <lprisk/apps/models/fit.hpp>
#include <lprisk/apps/models/newsvendor.hpp>
#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/experiments/baselines/tuning.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/even_schedule.hpp>
#include <lprisk/experiments/studies/support/solved_table.hpp>
#include <lprisk/solver/sampling/table_oracle.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kModels{"portfolio", "fit", "newsvendor"};
constexpr std::array kMethods{"bisection", "paper",    "joint",
                              "plug-in",   "tracking", "sample average"};
constexpr std::array kBudgets{1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6, 1e7};

// Demand is not rounded, since a method could then land exactly on an optimum at a kink.
models::Problem model_named(std::string_view name) {
  if (name == "portfolio") return models::portfolio(models::simulated_market({.assets = 20}));
  if (name == "fit") return models::fit(models::randhie());
  const boost::math::lognormal law(std::log(100.0), 0.4);
  models::Data demand{{"demand"}, std::vector<double>(4000)};
  for (std::size_t i = 0; i < demand.rows(); ++i) {
    demand.values[i] = quantile(law, (static_cast<double>(i) + 0.5) / 4000);
  }
  return models::newsvendor(std::move(demand));
}

// This thread's time on a processor, which other cells and programs hardly disturb.
double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

struct Prepared {
  std::function<std::vector<double>(std::uint64_t seed)> run;
  Row settings = {};
};

Prepared prepare(std::string_view method, const SolvedTable& problem, const baselines::Task& task) {
  if (method == "bisection") {
    return {[&](std::uint64_t seed) {
      const Options options{.method = Method::bisection, .max_calls = task.calls, .seed = seed};
      return solve(problem.table(), task.domain, task.risk, options).x;
    }};
  }
  if (method == "paper") {
    return {[&, scaled = detail::derive_constants(problem.table(), task.domain, task.risk.p)](
                std::uint64_t seed) {
      return solve_evenly({task.oracle, task.domain, theory::Lifting(task.risk)},
                          {.scaled = scaled,
                           .eps = problem.start_error() / 10,
                           .calls = static_cast<double>(task.calls),
                           .seed = seed})
          .x;
    }};
  }
  if (method == "sample average") {
    return {[&](std::uint64_t seed) {
      return baselines::sample_average(problem.table(), task.domain, task.risk, task.calls, seed);
    }};
  }
  const baselines::GradientMethod descend = method == "joint"     ? baselines::joint_descent
                                            : method == "plug-in" ? baselines::plug_in_descent
                                                                  : baselines::tracking_descent;
  const baselines::Tuning tuning =
      tune(descend, task, [&](ConstVector x) { return problem.gap(x); });
  return {[=](std::uint64_t seed) {
            return descend({task.oracle, task.domain, task.risk, task.calls, seed}, tuning);
          },
          {{"step", tuning.step}, {"inner", tuning.inner}}};
}

// The seeds of the tuning depend on the model and budget alone. So each baseline is tuned on the
// same ones, and a run with another --seed measures the same tuned method.
Frame measure(const Row& key, int runs, std::uint64_t seed) {
  const SolvedTable problem(model_named(key.text("model")), Risk{});
  const detail::TableOracle oracle(problem.table());
  const baselines::Task task{oracle, problem.domain(), problem.risk(),
                             static_cast<std::uint64_t>(key.number("calls")),
                             digest(key.only({"model", "calls"}).label())};
  const Prepared method = prepare(key.text("method"), problem, task);
  std::vector<double> gaps;
  std::vector<double> seconds;
  for (int run = 0; run < runs; ++run) {
    const double start = thread_seconds();
    const std::vector<double> x = method.run(derive_seed(seed, static_cast<std::uint64_t>(run)));
    seconds.push_back(thread_seconds() - start);
    gaps.push_back(problem.gap(x));
  }
  return {key.with(method.settings)
              .with(arithmetic_mean(gaps).fields("gap"))
              .with({{"seconds", quantile(seconds, 0.5).value}})};
}

std::vector<Cell> cells(const Settings& settings) {
  const int runs = settings.size(16, 64, 256);
  std::vector<Cell> all;
  for (const char* model : kModels) {
    for (const char* method : kMethods) {
      for (const double calls : std::span(kBudgets).first(settings.size(3, 7, 9))) {
        const Row key{{"model", model}, {"method", method}, {"calls", calls}};
        all.push_back({"methods " + key.label(), 0.1 + 3e-6 * calls,
                       [=](std::uint64_t seed) { return measure(key, runs, seed); }});
      }
    }
  }
  return all;
}

void add_claims(const Frame& table, const char* model, std::vector<Claim>& claims) {
  const auto gap = [&](const char* method, double calls) {
    const Row key{{"model", model}, {"method", method}, {"calls", calls}};
    return Measurement::read(select(table, key).at(0), "gap");
  };
  const double most = table.back().number("calls");
  const Measurement ours = gap("bisection", most);
  // The rate calls^(-1/2) of a convex problem's worst case says nothing about the small profile,
  // whose budgets are too few to meet a heavy tail.
  const std::string text =
      fmt::format("{}: fall in bisection's gap from {:g} to {:g} calls", model, kBudgets[0], most);
  const Measurement fall = ratio(gap("bisection", kBudgets[0]), ours);
  const double least = std::floor(std::sqrt(most / kBudgets[0]));
  claims.push_back(most >= 1e6 ? Claim::of_method(text, check_between(fall, least, INFINITY)) : Claim::finding(text, fall));
  for (const char* method : std::span(kMethods).subspan(1)) {
    claims.push_back(
        Claim::finding(fmt::format("{}, {:g} calls: gap of {} over bisection's", model, most, method),
                ratio(gap(method, most), ours)));
  }
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all;
  for (const char* model : kModels) add_claims(table, model, all);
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
          "and "
          "tracking are each tuned at every budget, on the same 40 settings and 4 seeds, by the "
          "true gap; neither those calls nor their time is charged. The other three are not tuned. "
          "The paper's step rule runs on equal runs that fit the budget. The sample average is "
          "solved exactly, with repeated rows merged, and sees more of each row than an oracle "
          "shows. Time is the median for one thread; for bisection it includes the pass over the "
          "table that proves its gap.",
      .keys = {"model", "method", "calls"},
      .value = "gap",
      .details = {"step", "inner", "seconds"},
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
