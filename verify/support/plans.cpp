#include <algorithm>

#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {
namespace {

// Erratum E4's bound on S fails with probability 2 exp(-l), where its terms are
// 2 D^2 / (gamma T),  gamma sigma^2 (5 + 3 l) / 2  and  4 sigma D sqrt(6 l / T).
double light_tail_gap_failure(const Plan& plan) {
  const double steps = plan.schedule.steps(plan.z);
  const double gamma = plan.schedule.step_size(plan.z, steps);
  const double d2 = printed::d2(plan.constants);
  const double sigma2 = printed::sigma2(plan.constants, plan.risk, plan.z);
  const auto surplus = [&](double l) {
    return 2 * d2 / (gamma * steps) + gamma * sigma2 * (5 + 3 * l) / 2 +
           4 * std::sqrt(6 * l * sigma2 * d2 / steps) - plan.gap_level();
  };
  return 2 * std::exp(-first_nonnegative(surplus, 0, 500));
}

// Some run has S below a third of the level, and every run's estimate is within a third of it.
double rda_gap_failure(const Plan& plan) {
  const theory::Trajectories m = plan.schedule.trajectories();
  const double third = plan.gap_level() / 3;
  const double mean_error =
      (plan.constants.norm_ratio + 1) *
      std::sqrt(2 * printed::d2(plan.constants) * printed::m2(plan.constants, plan.risk, plan.z) /
                plan.schedule.steps(plan.z));
  const double misjudged = majority_failure(m.gaps, mean_error / (third / 3));
  const double no_good = 1 - (1 - plan.expected_gap() / third) * (1 - misjudged);
  return std::pow(no_good, m.runs) + m.runs * misjudged;
}

}  // namespace

double majority_failure(double count, double bad) {
  return std::exp(-2 * count * std::pow(std::max(0.5 - bad, 0.0), 2));
}

double Plan::runs() const {
  return schedule.outer_iterations() + (request.stop == Stop::enhanced ? 1 : 0);
}

double Plan::gap_level() const { return request.eps / (request.stop == Stop::enhanced ? 16 : 4); }

double Plan::expected_gap() const {
  const double gamma = schedule.step_size(z, schedule.steps(z));
  return 2 * printed::d2(constants) / (gamma * schedule.steps(z)) +
         2.5 * gamma * printed::m2(constants, risk, z);
}

double Plan::start_failure() const {
  const double m = schedule.start_samples();
  const double variance = std::pow(constants.beta, 2) / m;
  if (request.variant == Variant::plain) return variance;
  if (request.variant == Variant::rda) {
    return majority_failure(schedule.trajectories().start, variance / std::pow(1.0 / 3, 2));
  }
  return 2 * std::exp(-m / (3 * std::pow(constants.light_tails.value().sigma2, 2)));
}

double Plan::gap_failure() const {
  if (request.variant == Variant::plain) return expected_gap() / gap_level();
  return request.variant == Variant::rda ? rda_gap_failure(*this) : light_tail_gap_failure(*this);
}

double Plan::slope_failure() const {
  const double level = request.eps / 4;
  const double steps = schedule.steps(z);
  if (request.variant == Variant::subgaussian) {
    return std::exp(-level * level * steps / (3 * printed::bar_sigma2(constants, risk, z)));
  }
  const double variance = printed::bar_m2(constants, risk, z) / steps;
  if (request.variant == Variant::plain) return variance / (variance + level * level);
  return majority_failure(schedule.trajectories().slopes, std::sqrt(variance) / (level / 3));
}

double Plan::value_failure() const {
  const double level = request.eps / 16;
  const double variance =
      2 * printed::half_variance(constants, risk, z) / schedule.value_samples(z);
  if (request.variant == Variant::plain) return variance / (level * level);
  return majority_failure(schedule.trajectories().values, variance / std::pow(level / 3, 2));
}

Constants draw_constants(Case& test) {
  const auto size = [&](std::string_view name) { return test.log_uniform(name, 1e-3, 1e3); };
  return {size("L_f"),
          size("D_X"),
          size("sigma_f"),
          size("beta"),
          size("M_f"),
          size("L_G"),
          size("D_vX^2"),
          test.log_uniform("norm ratio", 1, 30),
          {{size("sigma_1"), size("sigma_2"), size("sigma_3"), size("sigma_4")}}};
}

Plan draw_plan(Case& test, Variant variant, Stop stop, bool p_is_2) {
  const Risk risk = draw_risk(test, p_is_2);
  const Constants constants = draw_constants(test);
  const double alpha = test.log_uniform("alpha", 1e-6, 0.9);
  const theory::Request request{.eps = test.log_uniform("eps", 1e-3, 1e3),
                                .alpha = alpha,
                                .alpha0 = (1 - alpha) * test.log_uniform("", 1e-6, 0.9),
                                .variant = variant,
                                .stop = stop,
                                .z_star = constants.mf * test.uniform("z* / M_f", 0, 1)};
  const double z = draw_length(test, "z", request.eps, 0.1, 1e6);
  return {constants, risk, request, {constants, risk, request}, z};
}

Stop draw_stop(Case& test) {
  return static_cast<Stop>(test.choice("stop", {"simple", "enhanced"}));
}

void check_common_parameters(Case& test, const Plan& plan) {
  const auto& [k, risk, request, schedule, z] = plan;
  const bool simple = request.stop == Stop::simple;
  const double theta = z_factor(risk.p) * request.eps / (2 * risk.c);
  test.equal("theta", schedule.theta(), theta);
  test.equal("b0", schedule.b0(), std::max(z_factor(risk.p) * k.mf, theta));
  test.equal("z_min", schedule.z_min(), std::max(request.z_star / (simple ? 2 : 4), theta / 2));
  test.rounds_up(
      "K", schedule.outer_iterations(),
      printed::halvings(k, risk, request.eps, schedule.theorem() == 2 ? 0 : request.z_star));
  const auto bound = request.variant == Variant::subgaussian ? printed::sigma2 : printed::m2;
  test.equal("gamma", schedule.step_size(z, 9), std::sqrt(printed::d2(k) / bound(k, risk, z) / 9));

  const double search = plan.runs() * (plan.gap_failure() + plan.slope_failure());
  const double values = plan.runs() * plan.value_failure();
  test.at_most("Y fails with at most alpha0", plan.start_failure(), request.alpha0);
  test.at_most("the runs fail with at most alpha", search + (simple ? 0 : values), request.alpha);
  test.ordered("the returned point's confidence", schedule.selection_bound().confidence,
               std::max(0.0, 1 - plan.start_failure() - search - values));
}

}  // namespace lprisk::verify
