// What every model starts from, and what it builds.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <lprisk/solver/solve.hpp>

namespace lprisk::models {

/// Named columns of finite numbers, one row for each scenario.
struct Data {
  std::vector<std::string> names;
  std::vector<double> values;              ///< Row after row.
  std::vector<double> probabilities = {};  ///< Need not sum to 1. Empty means equally likely.

  [[nodiscard]] std::size_t columns() const { return names.size(); }
  [[nodiscard]] std::size_t rows() const { return names.empty() ? 0 : values.size() / columns(); }
  [[nodiscard]] std::vector<double> column(std::size_t j) const;
};

/// The arguments of lprisk::solve. The loss is in the data's units, though x may not be.
struct Problem {
  Scenarios scenarios;
  std::unique_ptr<const Domain> domain;
  Measure measure = {};
  /// The names of the decisions, and their values in the data's units at a point of the domain.
  std::vector<std::string> names = {};
  std::function<std::vector<double>(ConstVector)> decisions = [](ConstVector x) {
    return std::vector<double>(x.begin(), x.end());
  };

  [[nodiscard]] Result solve(const Risk& risk, const Options& options = {}) const {
    return lprisk::solve(scenarios, *domain, risk, options, measure);
  }
};

/// Adds the calls and the time of `other` to `total`, for an answer that took several solves.
void add_effort(Result& total, const Result& other);

/// For each level, the least value at or below which the law has that much probability.
[[nodiscard]] std::vector<double> quantiles(const Law& law, const std::vector<double>& levels);

}  // namespace lprisk::models
