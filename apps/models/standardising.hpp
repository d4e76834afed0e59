// Takes the units out of a fit's data.
#pragma once

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

/// value = centre + spread * standardised value. A constant has spread 0.
struct Scale {
  double centre = 0;
  double spread = 1;
};

[[nodiscard]] Scale scale_of(const Law& law);

/// Rewrites each row, where it lies, as its standardised features and then a 1, all times `unit`.
/// The response's column and name go. Returns the features' scales.
[[nodiscard]] std::vector<Scale> standardise(Data& data, std::size_t response,
                                             ConstVector probabilities, double unit);

}  // namespace lprisk::models
