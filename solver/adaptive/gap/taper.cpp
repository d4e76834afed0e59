#include <algorithm>
#include <cmath>

#include <lprisk/solver/adaptive/gap/taper.hpp>

namespace lprisk::detail {
namespace {

// A batch has at most this share of the weight that is left, so the later ones can make up for it.
// Batches of hundreds mean an oracle that pays dearly for each, so it gets fewer and coarser steps.
double largest_share(std::size_t largest_batch) { return largest_batch > 256 ? 1.0 / 4 : 1.0 / 12; }

}  // namespace

// Steering needs several samples each time that the weight halves, so few samples cannot go deep.
Taper::Taper(std::uint64_t samples, double depth, std::size_t largest_batch,
             std::uint64_t even_needed)
    : falling_(std::clamp(samples - std::min(samples, even_needed), samples / kSamplesPerFalling,
                          samples / 2)),
      even_(samples - falling_),
      decay_(std::max(static_cast<double>(falling_) / depth,
                      2 * std::sqrt(static_cast<double>(falling_)))),
      largest_batch_(largest_batch) {}

std::optional<WeightedBatch> Taper::next() {
  std::uint64_t& part = even_ > 0 ? even_ : falling_;
  if (part == 0) return std::nullopt;
  // At the present weight of a sample, this many would use up what is left.
  const double horizon = static_cast<double>(even_) + decay_;
  const auto wanted =
      static_cast<std::uint64_t>(std::ceil(largest_share(largest_batch_) * horizon));
  const auto count =
      static_cast<std::size_t>(std::min<std::uint64_t>({wanted, part, largest_batch_}));
  part -= count;
  const double share = even_ + falling_ == 0 ? 1 : static_cast<double>(count) / horizon;
  const WeightedBatch batch{count, share * left_, left_};
  left_ -= batch.weight;
  return batch;
}

}  // namespace lprisk::detail
