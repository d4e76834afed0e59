// Runs one check: random cases from RapidCheck, a search for the tightest case, then its controls.
#pragma once

#include <optional>

#include <lprisk/verify/support/runner/record.hpp>

namespace lprisk::verify {

struct Settings {
  std::uint64_t seed = 1;
  int cases = 2000;
};

/// The case that came nearest to breaking one inequality.
struct Tightest {
  std::string_view name;
  double ratio = 0;
  Draws draws;
};

/// How a broken method fared.
struct Control {
  Fault fault;
  int cases = 0;  ///< Up to the first that rejected it.
  std::optional<std::string> rejection = std::nullopt;
};

struct Finding {
  Check check;
  int cases = 0;  ///< The random ones, without those of the search.
  int discarded = 0;
  std::vector<Tightest> inequalities = {};
  std::vector<Control> controls = {};
  std::optional<Conclusion> conclusion = std::nullopt;  ///< The last that was reported.
  std::optional<std::string> counterexample = std::nullopt;
  std::optional<std::string> failure = std::nullopt;  ///< Why the check did not pass.
};

[[nodiscard]] Finding explore(const Check& check, const Settings& settings);

}  // namespace lprisk::verify
