// Smooth fits beside L-BFGS. Both start from the raw table, so both times include standardising.
#include <cmath>
#include <numeric>

#include <boost/random/normal_distribution.hpp>
#include <boost/random/student_t_distribution.hpp>
#include <fmt/format.h>

#include <lprisk/apps/models/fit.hpp>

#include "bench.hpp"
#include "peers.hpp"

namespace lprisk::bench {
namespace {

using enum Loss::Kind;
constexpr std::size_t kRows = 20'000, kFeatures = 200;

/// Normal features, each with this correlation to the last, and then the response. Its signal and
/// its noise, from Student's law with 5 degrees of freedom, are about equal.
models::Data simulated_observations(double correlation, bool classes) {
  Engine engine(1);
  boost::random::normal_distribution<double> normal;
  boost::random::student_t_distribution<double> noise(5);
  std::vector<double> truth(kFeatures);
  for (double& coefficient : truth) coefficient = normal(engine) / std::sqrt(double{kFeatures});
  models::Data data{std::vector<std::string>(kFeatures + 1), {}};
  for (std::size_t i = 0; i < kRows; ++i) {
    double feature = normal(engine), signal = 0;
    for (const double coefficient : truth) {
      feature = correlation * feature + std::sqrt(1 - correlation * correlation) * normal(engine);
      data.values.push_back(feature);
      signal += coefficient * feature;
    }
    const double error = noise(engine);
    data.values.push_back(classes ? std::copysign(1.0, 2 * signal + error) : signal + error);
  }
  return data;
}

double objective_of(const models::Data& data, const Loss& loss, ConstVector model,
                    const Risk& risk) {
  std::vector<double> losses(kRows);
  for (std::size_t i = 0; i < kRows; ++i) {
    const double* row = &data.values[i * data.columns()];
    losses[i] = loss.value(std::inner_product(row, row + kFeatures, model.begin(), model.back()),
                           row[kFeatures]);
  }
  return evaluate(risk, {losses}).objective;
}

void compare(const char* name, Loss::Kind kind, double c, double correlation) {
  const models::Data data = simulated_observations(correlation, kind == logistic);
  const Risk risk{.p = 2, .c = c};
  std::optional<models::Problem> problem;
  Result ours;
  std::vector<double> preparing;
  const double seconds = median_seconds([&] {
    problem.reset();
    models::Data copy = data;
    preparing.push_back(processor_seconds_of([&] {
      problem = models::fit(std::move(copy), {kFeatures, kind}, risk);
    }));
    return preparing.back() +
           processor_seconds_of([&] { ours = solve_to_optimality(*problem, risk); });
  });
  const Loss& loss = problem->scenarios.loss();  // NOLINT(bugprone-unchecked-optional-access)
  const PeerResult theirs = solve_with_lbfgs(data, loss, c);
  print_row(
      {name, figure(correlation), std::to_string(ours.calls.total() / kRows),
       fmt::format("{} ({})", duration(seconds), duration(median(preparing))),
       figure(theirs.evaluations),
       fmt::format("{} ({})", duration(theirs.seconds), duration(theirs.standardising)),
       figure(theirs.seconds / seconds),
       agreement(name, objective_of(data, loss, theirs.x, risk), ours.objective, ours.objective)});
}

}  // namespace

void compare_on_fits() {
  print_heading("Smooth fits beside L-BFGS: 20000 × 200, p = 2",
                {"Loss", "Correlation", "Passes", "Time (standardising)", "Its evaluations",
                 "Its time (standardising)", "Ratio", "Objectives differ by"});
  for (const double correlation : {0.0, 0.5, 0.9}) {
    compare("squared", squared, 1, correlation);
    compare("huber", huber, 1, correlation);
    compare("logistic, c = 0.5", logistic, 0.5, correlation);
  }
}

}  // namespace lprisk::bench
