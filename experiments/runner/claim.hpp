// One line of the closing table. A check of an algorithm is evidence only if a broken method fails
// it, so a claim about one cannot hold without such a control.
#pragma once

#include <lprisk/experiments/runner/check.hpp>

namespace lprisk::experiments {

/// A method that ought to fail a claim, and how it fared.
struct Control {
  std::string name;
  Check check;
};

class Claim {
 public:
  /// About runs of an algorithm. It holds if the check does, and there are controls, and every one
  /// of them fails. A check that holds without that is only reported.
  [[nodiscard]] static Claim of_method(std::string text, Check check,
                                       std::vector<Control> controls = {});
  /// About formulas, exact values or stored tables. It has the verdict of its check.
  [[nodiscard]] static Claim of_numbers(std::string text, Check check);
  /// A figure with no verdict.
  [[nodiscard]] static Claim finding(std::string text, const Measurement& measured,
                                     std::string predicted = "");

  /// This claim as the evidence for one of the main statements, with which the report opens.
  [[nodiscard]] Claim supporting(std::string statement) const;

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::string& predicted() const { return check_.predicted; }
  [[nodiscard]] const std::string& measured() const { return check_.measured; }
  /// `fails` makes the run fail.
  [[nodiscard]] Verdict verdict() const { return check_.verdict; }
  [[nodiscard]] const std::vector<Control>& controls() const { return controls_; }
  /// Empty unless it is a main one.
  [[nodiscard]] const std::string& statement() const { return statement_; }

 private:
  Claim(std::string text, Check check, std::vector<Control> controls = {})
      : text_(std::move(text)), check_(std::move(check)), controls_(std::move(controls)) {}

  std::string text_;
  Check check_;
  std::vector<Control> controls_;
  std::string statement_;
};

}  // namespace lprisk::experiments
