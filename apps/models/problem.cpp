#include <algorithm>
#include <utility>

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

std::vector<double> Data::column(std::size_t j) const {
  std::vector<double> result(rows());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = values[i * columns() + j];
  return result;
}

void add_effort(Result& total, const Result& other) {
  total.calls += other.calls;
  total.seconds += other.seconds;
}

std::vector<double> quantiles(const Law& law, const std::vector<double>& levels) {
  std::vector<std::pair<double, double>> steps;  // A value, and the probability up to it.
  for (std::size_t i = 0; i < law.values.size(); ++i) {
    if (law.probability(i) > 0) steps.emplace_back(law.values[i], law.probability(i));
  }
  std::sort(steps.begin(), steps.end());
  double total = 0;
  for (auto& step : steps) step.second = total += step.second;

  std::vector<double> result;
  result.reserve(levels.size());
  for (const double level : levels) {
    // The margin keeps rounding in the running sum from skipping a step that meets the level.
    const double wanted = level == 1 ? total : level * total * (1 - 1e-12);
    const auto below = [wanted](const auto& step) { return step.second < wanted; };
    result.push_back(std::partition_point(steps.begin(), steps.end() - 1, below)->first);
  }
  return result;
}

}  // namespace lprisk::models
