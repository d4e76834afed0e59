#include <algorithm>
#include <numbers>
#include <utility>

#include <lprisk/apps/models/fitting.hpp>

namespace lprisk::models {
namespace {

// A logistic loss is below log 2 on the right side of the plane.
bool separates(const Problem& fit, ConstVector x) {
  if (fit.scenarios.loss().kind != Loss::Kind::logistic) return false;
  const std::vector<double> losses = fit.scenarios.losses(x);
  return *std::max_element(losses.begin(), losses.end()) < std::numbers::ln2;
}

}  // namespace

Result solve_fit(Problem& fit, const Regression& regression, const Options& options,
                 const std::function<Result()>& solve) {
  Result result = solve();
  const bool may_widen = !regression.radius &&
                         options.method.value_or(Method::exact) == Method::exact &&
                         !options.max_calls && !options.time_limit;
  for (int widenings = 0; may_widen && widenings < 3; ++widenings) {
    if (result.status != Status::optimal || !ball_binds(fit, result.x)) break;
    widen_ball(fit, 8);
    const Result narrow = std::exchange(result, solve());
    add_effort(result, narrow);
  }

  if (!regression.radius && separates(fit, result.x)) {
    result.warnings.emplace_back(
        "the fit separates the classes, so a steeper one is always better; set --radius");
  } else if (!regression.radius && ball_binds(fit, result.x)) {
    result.warnings.emplace_back("the default ball binds; --radius sets another");
  }
  if (coefficients_cancel(fit, result.x)) {
    result.warnings.emplace_back(
        "the coefficients cancel so closely that rounding spoils their predictions; "
        "centre the features, drop collinear ones, or set --radius");
  }
  return result;
}

}  // namespace lprisk::models
