#include <algorithm>

#include <lprisk/experiments/runner/claim.hpp>

namespace lprisk::experiments {

Claim Claim::of_method(std::string text, Check check, std::vector<Control> controls) {
  const auto fails = [](const Control& control) { return control.check.verdict == Verdict::fails; };
  const bool controlled = !controls.empty() && std::all_of(controls.begin(), controls.end(), fails);
  if (check.verdict == Verdict::holds && !controlled) check.verdict = Verdict::reported;
  return {std::move(text), std::move(check), std::move(controls)};
}

Claim Claim::of_numbers(std::string text, Check check) {
  return {std::move(text), std::move(check)};
}

Claim Claim::finding(std::string text, const Measurement& measured, std::string predicted) {
  return {std::move(text), {std::move(predicted), describe(measured)}};
}

Claim Claim::supporting(std::string statement) const {
  Claim claim = *this;
  claim.statement_ = std::move(statement);
  return claim;
}

}  // namespace lprisk::experiments
