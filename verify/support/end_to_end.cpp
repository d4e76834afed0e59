#include <algorithm>

#include <lprisk/verify/support/end_to_end.hpp>
#include <lprisk/verify/support/paper_runs.hpp>

namespace lprisk::verify {
namespace {

constexpr double kAlpha = 0.05;

// Three assets in a market that falls or rises. The first has the best mean but most of the risk,
// the third has a poor mean, and the second is optimal.
Problem three_assets(const WholeRuns& plan) {
  return {.set = {plan.prox, 3},
          .slopes = {{60, 10, 50}, {-60, 10, 50}},
          .offsets = {60, -60},
          .probabilities = {0.5, 0.5},
          .risk = {plan.p, 1}};
}

// The same means, with a risk that x has no effect on.
Problem without_choice_of_risk(Problem problem) {
  problem.slopes.assign(2, between(problem.slopes[0], problem.slopes[1], 0.5));
  return problem;
}

// For each run, the error of its best outer iterate and of the point that it returns.
struct Errors {
  Vec best;
  Vec returned;
};

class Course {
 public:
  Course(Case& test, const WholeRuns& plan)
      : plan_(plan),
        fault_(test.fault()),
        seed_(test.seed() * plan.runs),
        problem_(three_assets(plan)),
        optimum_(problem_.optimum().value),
        setting_{{problem_.constants(true)}, starting_error() / 10, kNoLimit} {
    // A loose M_f is valid too. At the first z the tail then weighs about an eighth of what it
    // should, so that the bisection is needed.
    setting_.scaled.constants.mf *= std::pow(8, 1 / (plan.p - 1));
  }

  [[nodiscard]] double starting_error() const { return error(problem_.set.centre()); }
  [[nodiscard]] double eps() const { return setting_.eps; }

  [[nodiscard]] Errors run_at(double fraction) const {
    Errors errors;
    while (errors.best.size() < plan_.runs) add_run(fraction, errors);
    return errors;
  }

 private:
  [[nodiscard]] double error(ConstVector x) const { return problem_.h(x) - optimum_; }

  void add_run(double fraction, Errors& errors) const {
    const Problem answering = fault_ == kRiskBlind ? without_choice_of_risk(problem_) : problem_;
    Rig rig(answering, fault_);
    rig.options.variant = plan_.variant;
    rig.options.stop = plan_.stop;
    rig.options.alpha = kAlpha;
    rig.options.budget_scale = fraction;
    rig.options.seed = seed_ + errors.best.size();
    double best = HUGE_VAL;
    std::atomic<bool> enough = false;
    rig.options.interrupt = &enough;
    rig.options.on_iteration = [&](const Iteration& iteration, ConstVector x) {
      if (!iteration.z_high || enough) return;
      best = std::min(best, error(x));
      enough = fault_ == kNoBisection;
    };
    const Result result = solve_by_theorem(rig.saddle, setting_, rig.options, rig.monitor);
    errors.best.push_back(best);
    errors.returned.push_back(error(result.x));
  }

  WholeRuns plan_;
  Fault fault_;
  std::uint64_t seed_;
  Problem problem_;
  double optimum_;
  detail::PaperSetting setting_;
};

double share_above(const Vec& errors, double level) {
  const auto above = [&](double error) { return error > level; };
  return static_cast<double>(std::count_if(errors.begin(), errors.end(), above)) /
         static_cast<double>(errors.size());
}

}  // namespace

void check_conclusion(Case& test, const WholeRuns& plan) {
  const Course course(test, plan);
  const bool simple = plan.stop == Stop::simple;
  const double failure = 1.5 * kAlpha;  // alpha0 + alpha
  const Errors errors = course.run_at(plan.fraction);
  test.rarely_above("the best iterate's error", errors.best, course.eps(), failure);
  test.rarely_above("the returned point's error", errors.returned,
                    course.eps() * (simple ? 9.0 / 8 : 3.0 / 4),
                    failure + (simple ? kAlpha / 3 : 0));

  // The halving ends, because a run of one step stays at x0.
  const double missed = share_above(errors.best, course.eps());
  std::optional<double> least;
  if (missed <= failure) least = plan.fraction;
  while (least && share_above(course.run_at(*least / 2).best, course.eps()) <= failure) *least /= 2;
  test.report({.runs = plan.runs,
               .starting_error = course.starting_error(),
               .eps = course.eps(),
               .allowed_frequency = failure,
               .fraction = plan.fraction,
               .frequency = missed,
               .least_fraction = least});
}

}  // namespace lprisk::verify
