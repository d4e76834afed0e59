// Every theorem sizes a run so that three events are likely:
//   A  the run's saddle gap is at most eps/4, or eps/16 with the enhanced stop;
//   B  the noise in zeta, times |z* - z|, is at most eps/4;
//   D  the noise in psi-hat is at most eps/16.
// The formulas are written in terms of those levels and each event's share of alpha. Multiplied
// out they give the paper's constants: 36 and 32, then 216, 48 and 1536.
#include <algorithm>
#include <cmath>
#include <numbers>

#include <lprisk/theory/errors.hpp>
#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/theory/schedules.hpp>
#include <lprisk/theory/subgaussian_bounds.hpp>

namespace lprisk::theory {
namespace {

using lprisk::detail::require;
using std::pow;

double count(double real) { return std::max(1.0, std::ceil(real)); }

// Algorithm 3 on this many estimates, each right with probability 2/3, fails with at most
// `failure`.
double rda_trajectories(double failure) { return count(18 * std::log(1 / failure)); }

void validate(const Request& request) {
  lprisk::detail::require_positive("eps", request.eps);
  lprisk::detail::require_nonnegative("z_star", request.z_star);
  require(request.alpha > 0 && request.alpha < 1, "alpha", request.alpha, "it must lie in (0, 1)");
  require(request.alpha0 > 0 && request.alpha0 + request.alpha < 1, "alpha0", request.alpha0,
          "it must lie in (0, 1 - alpha)");
}

void validate_z(double z) { require(z > 0, "z", z, "it must be positive"); }

// log2(2^a + 2^b) for numbers too large to form.
double log2_sum(double a, double b) {
  return std::max(a, b) + std::log1p(std::exp2(-std::abs(a - b))) / std::numbers::ln2;
}

// K of Theorem 1 or 6: enough halvings of b0 for psi, which is Lipschitz above z, to settle.
double halvings(const Constants& k, const Risk& risk, double eps, double b0, double z) {
  const auto [p, c] = risk;
  const double r = detail::y_radius(k);
  if (p == 2) return std::log2(8 * c * b0 / eps * ((k.beta * k.beta + 4 * r * r) / (z * z) + 1));
  const double ratios = log2_sum(p * std::log2(k.mf / z), p * std::log2(2 * r / z));
  return std::log2(c * b0 / eps) +
         log2_sum(std::log2(p - 1) + p + 1 + ratios, 4 - std::log2(p) / (p - 1));
}

}  // namespace

Schedule::Schedule(const Constants& constants, const Risk& risk, const Request& request)
    : constants_(constants), risk_(risk), request_(request) {
  const Lifting lifting(risk);
  detail::validate(constants);
  validate(request);
  if (request.variant == Variant::subgaussian && !constants.light_tails) {
    throw InvalidInput("the sub-Gaussian variant needs sigma1 to sigma4 of Assumption 3");
  }
  theta_ = lifting.optimal_z(request.eps / (2 * risk.c));
  b0_ = std::max(lifting.optimal_z(constants.mf), theta_);
  // Theorem 2 alone does not let K depend on z*.
  const double z = std::max(theorem() == 2 ? 0 : request.z_star, theta_) / 2;
  outer_iterations_ = count(halvings(constants, risk, request.eps, b0_, z));
}

int Schedule::theorem() const {
  if (request_.variant == Variant::subgaussian) return 3;
  if (request_.variant == Variant::rda) return 4;
  if (request_.stop == Stop::simple) return risk_.p == 2 ? 1 : 6;
  return risk_.p == 2 ? 2 : 7;
}

bool Schedule::stated_in_paper() const {
  return request_.variant == Variant::plain || (risk_.p == 2 && request_.stop == Stop::simple);
}

double Schedule::z_min() const {
  return std::max(request_.z_star / (request_.stop == Stop::simple ? 2 : 4), theta_ / 2);
}

// The enhanced stop needs psi-hat(b0), and so one more run.
double Schedule::runs() const {
  return outer_iterations_ + (request_.stop == Stop::simple ? 0 : 1);
}

double Schedule::event_failure() const {
  return request_.alpha / (runs() * (request_.stop == Stop::simple ? 2 : 3));
}

double Schedule::value_failure() const { return request_.alpha / (3 * runs()); }

double Schedule::gap_level() const {
  return request_.eps / (request_.stop == Stop::simple ? 4 : 16);
}

double Schedule::start_samples() const {
  const double beta2 = pow(constants_.beta, 2);
  if (request_.variant == Variant::plain) return count(beta2 / request_.alpha0);
  if (request_.variant == Variant::rda) return count(27 * beta2);
  return count(3 * std::log(2 / request_.alpha0) * pow(constants_.light_tails.value().sigma2, 2));
}

Trajectories Schedule::trajectories() const {
  if (request_.variant == Variant::plain) return {};
  const double values = rda_trajectories(value_failure());
  if (request_.variant == Variant::subgaussian) return {.values = values};
  const double m1 = count(std::log2(2 / event_failure()));
  return {.start = rda_trajectories(request_.alpha0),
          .runs = m1,
          .gaps = rda_trajectories(event_failure() / (2 * m1)),
          .slopes = rda_trajectories(event_failure()),
          .values = values};
}

double Schedule::prox_radius() const { return std::sqrt(detail::squared_prox_radius(constants_)); }

double Schedule::direction_bound(double z) const {
  validate_z(z);
  return std::sqrt(request_.variant == Variant::subgaussian
                       ? detail::direction_tail(constants_, risk_, z)
                       : detail::direction_moment(constants_, risk_, z));
}

double Schedule::steps(double z) const {
  const double failure = event_failure();
  // Event A needs sqrt(T) >= gap_factor D_V M_z / level, and event B needs T >= slope_term / eps^2.
  double gap_factor = 0;
  double slope_term = 0;
  switch (request_.variant) {
    case Variant::plain:  // Lemmas 7 and 11
      gap_factor = 4.5 / failure;
      slope_term = 16 / failure * detail::scaled_slope_variance(constants_, risk_, z);
      break;
    case Variant::subgaussian: {  // Lemma 17 with erratum E4
      const double l = std::log(2 / failure);
      gap_factor = (9 + 3 * l + 8 * std::sqrt(6 * l)) / 2;
      slope_term = 48 * std::log(1 / failure) * detail::scaled_slope_tail(constants_, risk_, z);
      break;
    }
    case Variant::rda:  // Lemma 18
      gap_factor = 54 * (constants_.norm_ratio + 1);
      slope_term = 36 * 36 * detail::scaled_slope_variance(constants_, risk_, z);
      break;
  }
  return count(std::max(pow(gap_factor * prox_radius() * direction_bound(z) / gap_level(), 2),
                        slope_term / pow(request_.eps, 2)));
}

double Schedule::step_size(double z, double steps) const {
  require(steps >= 1, "steps", steps, "it must be at least 1");
  return prox_radius() / (direction_bound(z) * std::sqrt(steps));
}

double Schedule::value_samples(double z) const {
  validate_z(z);
  // Chebyshev's inequality. Algorithm 3 triples the error of estimates that fail one time in three.
  const bool single = request_.variant == Variant::plain;
  const double level = request_.eps / (single ? 16 : 48);
  const double failure = single ? value_failure() : 1.0 / 3;
  return count(detail::value_variance(constants_, risk_, z) / (failure * level * level));
}

double Schedule::value_calls(double z) const {
  return runs() * trajectories().values * value_samples(z);
}

double Schedule::calls(double z) const {
  const Trajectories m = trajectories();
  const double search =
      m.start * start_samples() + (m.runs * (m.gaps + 1) + m.slopes) * runs() * steps(z);
  return request_.stop == Stop::simple ? search : search + value_calls(z);
}

double Schedule::selection_calls(double z) const {
  return request_.stop == Stop::simple ? value_calls(z) : 0;
}

SelectionBound Schedule::selection_bound() const {
  // Some run has psi(z) - psi* <= eps/2. Comparing it with the selected one costs each of them a
  // saddle gap and a sampling error. Under the simple stop, alpha did not cover the latter.
  const double failure = request_.stop == Stop::simple ? request_.alpha * 4 / 3 : request_.alpha;
  return {.eps = request_.eps / 2 + 2 * (gap_level() + request_.eps / 16),
          .confidence = std::max(0.0, 1 - request_.alpha0 - failure)};
}

}  // namespace lprisk::theory
