// No ratio is above c exactly if c * semideviation - excess return is nowhere negative. So each
// step minimises that, at a c just above the best ratio so far, and finds a better point or the
// proof.
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio/ratio.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::models {
namespace {

/// Past this ratio, what is left of the risk is the solver's error, or rounding in the data.
constexpr double kRiskless = 1e6;

double target_of(const Measure& measure) { return -measure.threshold.value_or(0) + 0.0; }

class RatioSearch {
 public:
  RatioSearch(const detail::TableProblem& problem, const Options& options)
      : problem_(problem),
        options_(options),
        step_{.max_calls = options.max_calls,
              .time_limit = options.time_limit,
              .threads = options.threads,
              .interrupt = options.interrupt} {}

  [[nodiscard]] double excess(double mean_loss) const {
    return -mean_loss - target_of(problem_.measure);
  }

  /// Evaluates a feasible point, and keeps it if it is the first, or better than the best.
  void visit(std::vector<double> x) {
    work_.calls.steps += problem_.scenarios.rows();
    const RiskValue value = detail::certify(problem_, x).value;
    consider({.x = std::move(x), .mean = value.mean, .semideviation = value.semideviation});
  }

  Result run() {
    double margin = 0.1;  // Of c over the ratio, in units of the accepted gap.
    bool fine = false;
    for (int steps = 0; steps < 200 && margin < 1e6; ++steps) {
      const double before = ratio(), c = before + margin * tolerance();
      problem_.risk.c = c;
      step_.eps = fine ? rounding() / 2 : (c - before) * best_.semideviation / 4;
      step_.start = best_.x;
      const Result result = solve_exact(problem_, step_, work_);
      const Proof proof = result.proof.value_or(Proof{-HUGE_VAL});
      if (proof.lower_bound + target_of(problem_.measure) >= -rounding()) {
        best_.proof = {-c, 0, proof.scenario_weights};
      }
      consider(result);
      record();
      if (best_.proof) return finish(Status::stalled);
      if (result.status != Status::optimal && result.status != Status::stalled) {
        best_.message = result.message;
        return finish(result.status);
      }
      if (ratio() >= c) continue;
      // Neither outcome: the least value is about 0, as when an asset earns just the target.
      if (fine) margin *= 10;
      fine = true;
    }
    return finish(Status::stalled);
  }

 private:
  [[nodiscard]] double ratio() const { return -best_.objective; }
  [[nodiscard]] double tolerance() const { return options_.eps.value_or(1e-6 * ratio()); }
  [[nodiscard]] double rounding() const {
    return 1e-13 * (std::abs(best_.mean) + (1 + ratio()) * best_.semideviation);
  }

  void consider(const Result& point) {
    const double gain = excess(point.mean) - ratio() * point.semideviation;
    if (!best_.x.empty() && gain <= rounding()) return;
    best_.x = point.x;
    best_.mean = point.mean;
    best_.semideviation = point.semideviation;
    best_.objective = -ratio_of({point.mean, point.semideviation}, problem_.measure);
  }

  void record() {
    Iteration iteration{.objective = best_.objective};
    if (std::optional<Proof>& proof = best_.proof) {
      iteration.lower_bound = proof->lower_bound = std::min(proof->lower_bound, best_.objective);
      proof->gap = best_.objective - proof->lower_bound;
    }
    shown_.calls = work_.calls;
    shown_.record(iteration, best_.x);
  }

  Result finish(Status otherwise) {
    const double gap = best_.proof ? best_.proof->gap : HUGE_VAL;
    best_.status = gap <= tolerance() ? Status::optimal : otherwise;
    if (best_.message.empty()) {
      best_.message =
          fmt::format(fmt::runtime(best_.status == Status::optimal
                                       ? "gap {:.3g} <= eps {:.3g}"
                                       : "progress stopped with gap {:.3g} > eps {:.3g}"),
                      gap, tolerance());
    }
    best_.calls = work_.calls;
    best_.seconds = work_.seconds();
    best_.iterations = std::move(shown_.iterations);
    return std::move(best_);
  }

  detail::TableProblem problem_;
  const Options& options_;
  Options step_;
  detail::Monitor work_{step_};      ///< Holds all of the steps to one budget.
  detail::Monitor shown_{options_};  ///< Has an iteration for each step.
  Result best_;
};

}  // namespace

double ratio_of(const RiskValue& value, const Measure& measure) {
  const double excess = -value.mean - target_of(measure);
  if (std::abs(excess) < kRiskless * value.semideviation) return excess / value.semideviation;
  throw InvalidInput(fmt::format(
      "--max-ratio has no finite answer: a portfolio has a mean return of {:.6g} and no risk at "
      "all. If it holds cash, set --target above the cash's return, or leave that asset out",
      -value.mean + 0.0));
}

Result maximise_ratio(detail::TableProblem problem, const Options& options,
                      const std::string& hint) {
  const ConstVector mean_row = problem.scenarios.mean_row();
  const Method method = options.method.value_or(Method::exact);
  if (method != Method::exact) {
    throw InvalidInput(
        "--max-ratio needs method exact: it sets c to the ratio, which may be above the 1 that the "
        "paper's methods allow, and its bound needs each solve to be exact");
  }
  detail::validate(options, method, true, mean_row.size());

  RatioSearch search(problem, options);
  std::vector<double> x(mean_row.size());
  problem.domain.minimise_linear(mean_row, x);
  double mean = 0, size = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    mean += mean_row[j] * x[j];
    size = std::max(size, std::abs(mean_row[j]));
  }
  if (search.excess(mean) <= 1e-13 * size) {
    throw InvalidInput(fmt::format(
        "--max-ratio needs a portfolio with a {}, but the highest attainable is {:.6g}{}{}",
        problem.measure.threshold
            ? fmt::format("mean return above --target {}", target_of(problem.measure))
            : "positive mean return",
        -mean + 0.0, hint.empty() ? "" : ". ", hint));
  }
  search.visit(x);
  x = options.start.empty() ? problem.domain.centre() : options.start;
  problem.domain.prox(x, std::vector<double>(x.size()), 0, x);
  search.visit(std::move(x));
  return search.run();
}

}  // namespace lprisk::models
