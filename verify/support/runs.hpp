// Runs the library's loops on a test problem, and hands back what they did in the truth's terms.
#pragma once

#include <lprisk/solver/bisection/inner.hpp>
#include <lprisk/verify/support/faults.hpp>
#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

/// The library's view of a problem, which must outlive it.
class Rig final : public Oracle {
 public:
  explicit Rig(const Problem& problem, Fault fault = {});
  Rig(const Rig&) = delete;
  Rig& operator=(const Rig&) = delete;

  /// Takes one number from the engine.
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override;

  const Problem& problem;
  std::unique_ptr<Domain> domain;
  detail::Saddle saddle;
  Options options;
  detail::Monitor monitor;
  /// If set, receives the number behind each call.
  std::vector<std::uint64_t>* log = nullptr;

 private:
  bool reuses_sample_;
  mutable std::optional<std::uint64_t> last_number_;
};

/// The scenarios that a rig's first calls meet on one of the library's streams.
[[nodiscard]] std::vector<std::size_t> scenarios(const Problem& problem,
                                                 const detail::Streams& streams,
                                                 detail::Purpose purpose, std::size_t count);

/// The work of the inner solver at one z.
struct Effort {
  Vec start;
  double gamma = 0;
  std::size_t steps = 1;
  Variant variant = Variant::plain;
  detail::RdaCounts rda = {};
  std::uint64_t value_samples = 0;
  std::size_t value_estimates = 1;
  detail::Streams streams = {};
  Fault fault = {};
};

/// Lemma 6's step for that many steps from u_0, or Lemma 17's if the variant is sub-Gaussian.
[[nodiscard]] Effort paper_effort(const Inner& inner, std::size_t steps,
                                  Variant variant = Variant::plain);
/// Up to 60 steps, of a size around Lemma 6's, on a random seed.
[[nodiscard]] Effort draw_effort(Case& test, const Inner& inner);

struct Output {
  Vec average;       ///< bar-u
  double slope = 0;  ///< zeta
  double psi_hat = 0;
};

/// One run of Algorithm 1.
struct Path {
  std::vector<Vec> points;           ///< u_0 to u_{T-1}
  std::vector<Vec> directions;       ///< The l'_z that the library used there.
  std::vector<Vec> mean_directions;  ///< Their exact means.
  Output output;
  double regret = 0;      ///< S, the regret of the mean directions.
  double mean_slope = 0;  ///< E[zeta | the path].
};
[[nodiscard]] Path walk(const Inner& inner, const Effort& effort);
/// The same, with the calls answered by another problem. That forces a chosen path.
[[nodiscard]] Path walk(const Inner& inner, const Effort& effort, const Problem& answering);

[[nodiscard]] Output solve_inner(const Inner& inner, const Effort& effort);
/// `error` of each of several independent runs of the inner solver, with the case's fault.
[[nodiscard]] Vec errors_of(Case& test, const Inner& inner, Effort effort, std::uint32_t trials,
                            const std::function<double(const Output&)>& error);

}  // namespace lprisk::verify
