#include <array>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/runner/check.hpp>

namespace lprisk::experiments {

std::string_view to_string(Verdict verdict) {
  return std::array{"holds", "unclear", "FAILS", "reported"}[static_cast<std::size_t>(verdict)];
}

std::string describe(const Measurement& measured) {
  if (measured.bound != Bound::none) {
    return fmt::format("{} {:.3g}", measured.bound == Bound::lower ? "over" : "under",
                       measured.value);
  }
  if (measured.log_se == 0) return fmt::format("{:.3g}", measured.value);
  return fmt::format("{:.3g} [{:.3g}, {:.3g}]", measured.value, measured.low(), measured.high());
}

Check check_between(const Measurement& measured, double low, double high) {
  const bool inside = low <= measured.low(0) && measured.high(0) <= high;
  const bool outside = measured.high(0.999) < low || measured.low(0.999) > high;
  std::string range = fmt::format("{:.3g} to {:.3g}", low, high);
  if (low == 0) range = fmt::format("at most {:.3g}", high);
  if (std::isinf(high)) range = fmt::format("at least {:.3g}", low);
  return {range, describe(measured),
          outside ? Verdict::fails : (inside ? Verdict::holds : Verdict::unclear)};
}

Check check_near(const Measurement& measured, double predicted, double tolerance) {
  Check check = check_between(measured, predicted * (1 - tolerance), predicted * (1 + tolerance));
  check.predicted = fmt::format("{:.3g} within {:g}%", predicted, 100 * tolerance);
  return check;
}

Check check_all(std::size_t good, std::size_t cases) {
  return {"all", fmt::format("{} of {}", good, cases),
          good == cases && cases > 0 ? Verdict::holds : Verdict::fails};
}

}  // namespace lprisk::experiments
