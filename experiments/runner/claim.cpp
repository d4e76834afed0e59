#include <array>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/runner/claim.hpp>

namespace lprisk::experiments {

std::string_view to_string(Verdict verdict) {
  return std::array{"holds", "unclear", "FAILS", "reported"}[static_cast<std::size_t>(verdict)];
}

std::string describe(const Measurement& measured) {
  if (measured.log_se == 0) return fmt::format("{:.3g}", measured.value);
  return fmt::format("{:.3g} [{:.3g}, {:.3g}]", measured.value, measured.low(), measured.high());
}

Claim claim_between(std::string text, const Measurement& measured, double low, double high) {
  Verdict verdict =
      low <= measured.value && measured.value <= high ? Verdict::holds : Verdict::unclear;
  if (measured.high(0.999) < low || measured.low(0.999) > high) verdict = Verdict::fails;
  return {
      std::move(text),
      std::isinf(high) ? fmt::format("at least {:g}", low) : fmt::format("{:g} to {:g}", low, high),
      describe(measured), verdict};
}

Claim claim_near(std::string text, const Measurement& measured, double predicted,
                 double tolerance) {
  Claim claim = claim_between(std::move(text), measured, predicted * (1 - tolerance),
                              predicted * (1 + tolerance));
  claim.predicted = fmt::format("{:.3g} within {:g}%", predicted, 100 * tolerance);
  return claim;
}

Claim claim_all(std::string text, std::size_t good, std::size_t cases) {
  return {std::move(text), "all", fmt::format("{} of {}", good, cases),
          good == cases && cases > 0 ? Verdict::holds : Verdict::fails};
}

Claim finding(std::string text, const Measurement& measured, std::string predicted) {
  return {std::move(text), std::move(predicted), describe(measured)};
}

}  // namespace lprisk::experiments
