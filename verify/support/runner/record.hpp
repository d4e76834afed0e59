// What one case drew and found. Every draw is an integer below kDrawLimit, and 0 is the simplest,
// so the list of draws is all that is needed to repeat, shrink or vary a case.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include <lprisk/verify/support/check.hpp>

namespace lprisk::verify {

inline constexpr int kDrawLimit = 1200;
using Draws = std::vector<int>;

struct Case::Record {
  struct Input {
    std::string_view name;
    std::vector<double> values;
    std::string_view word = {};
  };
  struct Ratio {
    std::string_view name;
    double value;
  };

  std::function<int(std::size_t position)> source;
  Fault fault = {};
  Draws draws = {};
  std::vector<Input> inputs = {};
  std::vector<Ratio> ratios = {};
  std::optional<Conclusion> conclusion = std::nullopt;
  bool asserted = false;  ///< A case that asserts nothing counts as discarded.

  int draw() { return draws.emplace_back(source(draws.size())); }
  /// One line for each named input.
  [[nodiscard]] std::string describe() const;
};

/// These two end a case early.
struct Discarded {};
struct Violated {
  std::string message;
};

}  // namespace lprisk::verify
