// The batches of one replicate, and their weights, which sum to 1. Most samples weigh the same.
// Over the last ones the weights die away geometrically, so that whatever a running sum still holds
// at the end is tiny (docs/gap-bound.md).
#pragma once

#include <cstdint>
#include <optional>

namespace lprisk::detail {

struct WeightedBatch {
  std::size_t count = 0;
  double weight = 0;  ///< Of the batch's mean.
  double left = 0;    ///< The weight of this batch and all later ones.

  [[nodiscard]] double share() const { return weight / left; }
  [[nodiscard]] bool is_last() const { return weight == left; }
};

/// A copy starts again from where the original stood.
class Taper {
 public:
  /// At least one sample in so many has a falling weight.
  static constexpr std::uint64_t kSamplesPerFalling = 4;

  /// The weights are to fall by the factor exp(depth), if the samples allow it. Steering is
  /// surer in a slow fall, which may take up to half of them, if `even_needed` leaves that many.
  Taper(std::uint64_t samples, double depth, std::size_t largest_batch,
        std::uint64_t even_needed = UINT64_MAX);

  /// The samples of full weight that are still to come.
  [[nodiscard]] std::uint64_t even_samples() const { return even_; }
  [[nodiscard]] std::optional<WeightedBatch> next();

 private:
  std::uint64_t falling_;
  std::uint64_t even_;
  double decay_;  ///< The samples over which a falling weight shrinks by the factor e.
  std::size_t largest_batch_;
  double left_ = 1;
};

}  // namespace lprisk::detail
