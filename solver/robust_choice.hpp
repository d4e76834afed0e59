// Algorithm 3, robust distance approximation: of N estimates, choose the one whose smallest ball
// holding half of them is smallest. Equal estimates each count, and ties go to the first.
// If more than half lie within r of some point, the choice lies within 3r of it.
#pragma once

#include <span>
#include <vector>

namespace lprisk {

/// Each returns the index of the choice, and throws InvalidInput if there is nothing to choose
/// from, an entry is not finite, or the vectors differ in size.
[[nodiscard]] std::size_t robust_choice(std::span<const double> estimates);
/// In the Euclidean norm.
[[nodiscard]] std::size_t robust_choice(std::span<const std::vector<double>> estimates);

}  // namespace lprisk
