// One line of the closing table: what was predicted, what was measured, and the verdict.
#pragma once

#include <lprisk/experiments/runner/statistics.hpp>

namespace lprisk::experiments {

enum class Verdict {
  holds,
  unclear,  ///< The estimate misses the prediction, by no more than chance or the profile explains.
  fails,    ///< Makes the run fail.
  reported,  ///< A finding, for which the paper predicts no figure.
};

[[nodiscard]] std::string_view to_string(Verdict verdict);

struct Claim {
  std::string text;
  std::string predicted;
  std::string measured;
  Verdict verdict = Verdict::reported;
};

/// The value, and its 95% interval if it is random.
[[nodiscard]] std::string describe(const Measurement& measured);

/// Holds if the estimate lies in [low, high], and fails if its 99.9% interval misses that range.
[[nodiscard]] Claim claim_between(std::string text, const Measurement& measured, double low,
                                  double high);
/// The same for the range within a share `tolerance` of `predicted`.
[[nodiscard]] Claim claim_near(std::string text, const Measurement& measured, double predicted,
                               double tolerance);
/// Holds if all of the cases, of which there are some, are good.
[[nodiscard]] Claim claim_all(std::string text, std::size_t good, std::size_t cases);

[[nodiscard]] Claim finding(std::string text, const Measurement& measured,
                            std::string predicted = "");

}  // namespace lprisk::experiments
