// The newsvendor: F = cost * order - price * min(order, demand).
#pragma once

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

/// For one unit. The defaults are those of the built-in example.
struct Prices {
  double cost = 3;
  double price = 5;
};

/// The demand is column 0. x is the order as a share of the largest demand.
[[nodiscard]] Problem newsvendor(Data demand, const Prices& prices = {});

}  // namespace lprisk::models
