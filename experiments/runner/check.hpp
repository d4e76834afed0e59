// A measurement held against a prediction.
#pragma once

#include <lprisk/experiments/runner/statistics.hpp>

namespace lprisk::experiments {

enum class Verdict {
  holds,
  unclear,  ///< The estimate misses the prediction, by no more than chance or the profile explains.
  fails,
  reported,  ///< Nothing was predicted, or a broken method might have done as well.
};

[[nodiscard]] std::string_view to_string(Verdict verdict);

struct Check {
  std::string predicted;
  std::string measured;
  Verdict verdict = Verdict::reported;
};

/// The value, and its 95% interval if it is random.
[[nodiscard]] std::string describe(const Measurement& measured);

/// Holds if the estimate lies in [low, high], and fails if its 99.9% interval misses that range.
[[nodiscard]] Check check_between(const Measurement& measured, double low, double high);
/// The same for the range within a share `tolerance` of `predicted`.
[[nodiscard]] Check check_near(const Measurement& measured, double predicted, double tolerance);
/// Holds if all of the cases, of which there are some, are good.
[[nodiscard]] Check check_all(std::size_t good, std::size_t cases);

}  // namespace lprisk::experiments
