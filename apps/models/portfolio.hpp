// Portfolio choice: F = -(returns . x), with weights that sum to 1.
#pragma once

#include <optional>

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

/// low <= the total weight of some assets <= high.
struct Group {
  std::string name;
  std::vector<std::size_t> assets;
  double low = 0;
  double high = 1;
};

/// What the investor allows and asks for. Messages name each field by its flag.
struct Mandate {
  double min_weight = 0;
  double max_weight = 1;
  std::vector<Group> groups = {};
  std::optional<double> min_return = std::nullopt;
  bool min_risk = false;                        ///< Drops the mean from the objective.
  std::optional<double> target = std::nullopt;  ///< Shortfall is below this return, not the mean.
};

/// Throws Infeasible if no weights meet the mandate.
[[nodiscard]] Problem portfolio(Data returns, const Mandate& mandate = {});

/// The weights that a mandate allows, as the simplest domain that expresses them.
[[nodiscard]] std::unique_ptr<const Domain> allowed_weights(const Scenarios& losses,
                                                            const Mandate& mandate);

struct FrontierPoint {
  double min_return = 0;
  Result result;
};

/// Solves a portfolio at `points` >= 2 minimum returns, evenly spaced from the return of its own
/// optimum to the highest attainable. Each solve starts from the last one's weights. The limits in
/// `options` apply to each point, and an interrupt ends the list early.
[[nodiscard]] std::vector<FrontierPoint> frontier(const Problem& portfolio, Mandate mandate,
                                                  std::size_t points, const Risk& risk,
                                                  Options options = {});

}  // namespace lprisk::models
