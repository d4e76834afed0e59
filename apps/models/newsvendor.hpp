// The newsvendor: F = cost * order - price * min(order, demand).
#pragma once

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

/// For one unit. The defaults are those of the built-in example.
struct Prices {
  double cost = 3;
  double price = 5;

  /// A warning, if no order can make a profit.
  [[nodiscard]] std::optional<std::string> doubt() const {
    if (cost < price) return std::nullopt;
    return "--cost is not below --price, so no order makes a profit";
  }
};

/// The demand is column 0. x is the order as a share of the largest demand.
[[nodiscard]] Problem newsvendor(Data demand, const Prices& prices = {});

}  // namespace lprisk::models
