// What a solver returns. A proof, an estimate and a theorem's guarantee each have their own type.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk {

/// Why the solver stopped. Under every status x is feasible, and a proof, if present, is valid.
enum class Status {
  optimal,            ///< The proven gap is at most eps.
  estimated_optimal,  ///< On a stream, the GapBound is at most eps.
  schedule_complete,  ///< Algorithm 2 met its stopping rule, or ran its K iterations.
  call_limit,
  time_limit,
  interrupted,
  stalled,  ///< Rounding stopped progress while the gap was still above eps.
};

[[nodiscard]] std::string_view to_string(Status status);

/// lower_bound <= h* <= lower_bound + gap, up to rounding.
struct Proof {
  double lower_bound = 0;
  double gap = 0;
  /// The worst-case weight of each scenario. No feasible x has a weighted mean loss below
  /// lower_bound, and at every x that mean is at most h(x).
  std::vector<double> scenario_weights = {};
};

/// An interval for h(x) from held-out samples, by the normal approximation. It is not a proof.
struct Estimate {
  double low = 0;
  double high = 0;
  double confidence = 0;
  std::uint64_t samples = 0;
};

/// An upper confidence bound on h(x) - h*, from samples (docs/gap-bound.md). It is not a proof.
struct GapBound {
  double gap = 0;
  double confidence = 0;
  /// The bound allows for any event that is at least this likely, and says nothing of rarer ones.
  double rarest_event = 0;
  std::uint64_t samples = 0;  ///< The draws of xi behind it. Each is evaluated at two points.
};

/// A theorem's claim. It holds if the constants are valid for the problem.
struct Guarantee {
  int theorem = 0;
  bool stated_in_paper = true;  ///< See theory::Schedule::stated_in_paper.
  /// With this probability some outer iterate is within eps of the optimum.
  double eps = 0;
  double confidence = 0;
  /// The same for the returned x, which has to be chosen from estimates.
  double returned_eps = 0;
  double returned_confidence = 0;
};

/// Oracle calls, by what they were for.
struct CallCounts {
  std::uint64_t start = 0;       ///< y0, and the scales that the adaptive schedule starts from.
  std::uint64_t steps = 0;       ///< The samples xi. For `exact`, the rows visited.
  std::uint64_t slopes = 0;      ///< The samples xi'.
  std::uint64_t gaps = 0;        ///< RDA's estimates of each run's gap.
  std::uint64_t replay = 0;      ///< RDA's second walk along run i*, on the same samples xi.
  std::uint64_t selection = 0;   ///< The samples xi'' behind psi-hat.
  std::uint64_t evaluation = 0;  ///< Tests of the gap or of constants, and the held-out estimate.

  [[nodiscard]] std::uint64_t total() const {
    return start + steps + slopes + gaps + replay + selection + evaluation;
  }
  CallCounts& operator+=(const CallCounts& other);
};

/// One outer iteration. The same record feeds the table, the trace and the callback.
struct Iteration {
  int index = 0;
  std::uint64_t calls = 0;  ///< So far.
  double seconds = 0;       ///< So far.
  std::optional<double> z = std::nullopt;
  std::optional<double> z_low = std::nullopt;        ///< a_k
  std::optional<double> z_high = std::nullopt;       ///< b_k
  std::optional<double> slope = std::nullopt;        ///< zeta_k, an estimate of psi'(z).
  std::optional<double> psi_hat = std::nullopt;      ///< An estimate of psi(z).
  std::optional<double> objective = std::nullopt;    ///< h(x) over the whole table.
  std::optional<double> lower_bound = std::nullopt;  ///< Proven.
  std::optional<double> gap_bound = std::nullopt;    ///< GapBound::gap at the latest x tested.
};

struct Result {
  Status status = Status::call_limit;
  std::string message = {};  ///< The reason for stopping, with its numbers.
  std::vector<double> x = {};

  /// At x: exact on a table, estimated from held-out samples on a stream.
  double objective = 0;
  double mean = 0;
  double semideviation = 0;
  /// p^(1/(p-1)) times the semideviation: the lifting's z at x. At p = 1 the factor is e.
  double z = 0;

  std::optional<Proof> proof = std::nullopt;          ///< On a table.
  std::optional<Estimate> estimate = std::nullopt;    ///< On a stream.
  std::optional<Guarantee> guarantee = std::nullopt;  ///< For `paper` run in full.

  CallCounts calls = {};
  double seconds = 0;
  std::vector<Iteration> iterations = {};

  std::optional<GapBound> gap_bound = std::nullopt;  ///< For `bisection` on a stream.
  /// What the user should know, such as why a guarantee or a bound on the gap is withheld.
  std::vector<std::string> warnings = {};
};

namespace detail {

/// Result::z for a point with this semideviation.
[[nodiscard]] double z_at(const Risk& risk, double semideviation);

}  // namespace detail
}  // namespace lprisk
