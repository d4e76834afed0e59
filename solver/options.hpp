// What a caller may set. A field that the chosen method has no use for is refused, not ignored.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <lprisk/solver/result.hpp>
#include <lprisk/theory/schedules.hpp>

namespace lprisk {

enum class Method {
  exact,      ///< Deterministic, for a table. Proves its gap.
  bisection,  ///< The paper's loops on an adaptive schedule. Needs no constants.
  paper,      ///< The paper's loops with a theorem's parameters.
};

struct Options {
  /// By default `exact` for a table and `bisection` for an oracle.
  std::optional<Method> method = std::nullopt;
  Variant variant = Variant::plain;
  Stop stop = Stop::simple;

  /// The error to reach in h, in the units of F. Defaults are in docs/library.md.
  std::optional<double> eps = std::nullopt;
  /// The failure probability of a theorem, or of a stream's interval and bound. By default 0.1.
  std::optional<double> alpha = std::nullopt;
  /// The most oracle calls. For `exact`, a pass over the table counts one call for each row.
  std::optional<std::uint64_t> max_calls = std::nullopt;
  /// Multiplies a theorem's sample sizes. Below 1 the guarantee is void.
  double budget_scale = 1;
  /// In seconds.
  std::optional<double> time_limit = std::nullopt;

  std::uint64_t seed = 1;
  /// The result does not depend on it.
  int threads = 1;

  /// For `paper` on an oracle. For a table they are derived from the data.
  std::optional<theory::Constants> constants = std::nullopt;
  /// Where `exact` and `bisection` begin. By default the domain's centre.
  std::vector<double> start = {};

  /// Once this is true, the solver returns its best point so far. A signal handler may set it.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called after each outer iteration, with that iteration's point.
  std::function<void(const Iteration&, ConstVector x)> on_iteration = {};
  /// Called a few times a second with the fraction of the budget that is spent.
  std::function<void(double fraction)> on_progress = {};

  /// The probability of the rarest event that the bound on a stream's gap must allow for.
  /// By default 1e-4, or without eps as near to that as a tenth of the calls can come.
  std::optional<double> rarest_event = std::nullopt;
};

namespace detail {

inline constexpr double kDefaultAlpha = 0.1;

/// Throws InvalidInput for a field that is out of range, or of no use to the method.
void validate(const Options& options, Method method, bool on_table, std::size_t dimension);

}  // namespace detail
}  // namespace lprisk
