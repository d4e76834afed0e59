#include <algorithm>

#include <lprisk/apps/models/newsvendor.hpp>

namespace lprisk::models {

Problem newsvendor(Data demand, const Prices& prices) {
  detail::require_nonnegative("--cost", prices.cost);
  detail::require_positive("--price", prices.price);
  std::vector<double> units = demand.column(0);
  double largest = 0;
  for (std::size_t i = 0; i < units.size(); ++i) {
    if (units[i] < 0) {
      detail::require_nonnegative("the demand in scenario " + std::to_string(i + 1), units[i]);
    }
    largest = std::max(largest, units[i]);
  }
  // Units past the largest demand never sell, so the box holds an optimum.
  const Loss loss{.kind = Loss::Kind::newsvendor, .cost = prices.cost, .price = prices.price};
  return {.scenarios = Scenarios(1, std::vector(demand.rows(), largest), loss, std::move(units),
                                 std::move(demand.probabilities)),
          .domain = std::make_unique<Box>(1, 0, 1),
          .names = {"order"},
          .decisions = [largest](ConstVector x) { return std::vector{largest * x[0]}; }};
}

}  // namespace lprisk::models
