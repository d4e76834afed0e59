// Each theorem's parameters, multiplied out as the paper gives them. The constants range over four
// decades, so that each term of a maximum or a sum decides some case.
#include <cmath>

#include <lprisk/theory/moment_bounds.hpp>
#include <lprisk/theory/schedules.hpp>
#include <lprisk/theory/subgaussian_bounds.hpp>
#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {
namespace {

using std::log;
using std::max;
using std::pow;
using namespace theory::detail;

double rounded_up(double count) { return count < 1 ? 1 : std::ceil(count); }

struct Drawn {
  theory::Constants k;
  Risk risk;
  theory::Request request;
  double z;
  theory::Schedule schedule{k, risk, request};
  bool simple = request.stop == Stop::simple;
  double runs = schedule.outer_iterations() + (simple ? 0 : 1);
  double events = (simple ? 2 : 3) * runs / request.alpha;  // 1 / the failure left to each

  /// T, from the factor of D_V and the whole of the second term.
  [[nodiscard]] double steps(double factor, double direction, double slope) const {
    return rounded_up(max(factor * factor * squared_prox_radius(k) * direction, slope) /
                      pow(request.eps, 2));
  }
};

std::vector<Drawn> drawn_schedules(Variant variant) {
  Engine engine(11);
  const auto size = [&] { return pow(10, uniform(engine, -2, 2)); };
  std::vector<Drawn> all;
  for (int i = 0; i < 1000; ++i) {
    const theory::Constants k{size(), size(),          size(),
                              size(), size() * size(), size(),
                              size(), 1 + size(),      {{size(), size(), size(), size() * size()}}};
    const Risk risk{i % 2 == 0 ? 2 : uniform(engine, 1.1, 4), uniform(engine, 0.1, 1)};
    const theory::Request request{.eps = size(),
                                  .alpha = uniform(engine, 0.01, 0.8),
                                  .alpha0 = uniform(engine, 0.01, 0.19),
                                  .variant = variant,
                                  .stop = i % 4 < 2 ? Stop::simple : Stop::enhanced,
                                  .z_star = size()};
    all.push_back({k, risk, request, size()});
  }
  return all;
}

}  // namespace

TEST(Parameters, OfTheBisection) {
  for (const Drawn& d : drawn_schedules(Variant::plain)) {
    const auto [p, c] = d.risk;
    const double eps = d.request.eps;
    const double root = pow(p, 1 / (p - 1));
    const double theta = root * eps / (2 * c);
    const double b0 = max(root * d.k.mf, theta);
    const double z = (p == 2 && !d.simple ? theta : max(theta, d.request.z_star)) / 2;
    const double width = 2 * (d.k.lf * d.k.dx + 1);
    const double lipschitz =
        p == 2 ? 8 + 8 * pow(std::hypot(d.k.beta, width) / z, 2)
               : 16 / root + (2 * p - 2) * (pow(2 * d.k.mf / z, p) + pow(2 * width / z, p));
    ASSERT_THAT((Doubles{d.schedule.theta(), d.schedule.b0(), d.schedule.z_min(),
                         d.schedule.outer_iterations()}),
                close_to({theta, b0, max(theta / 2, d.request.z_star * (d.simple ? 0.5 : 0.25)),
                          rounded_up(std::log2(lipschitz * c * b0 / eps))}));
  }
}

TEST(Parameters, OfTheoremsOneTwoSixAndSeven) {
  for (const Drawn& d : drawn_schedules(Variant::plain)) {
    const double share = d.runs / d.request.alpha;
    const double m2 = direction_moment(d.k, d.risk, d.z);
    const double m = rounded_up(d.k.beta * d.k.beta / d.request.alpha0);
    const double t =
        d.steps((d.simple ? 36 : 216) * share, m2,
                (d.simple ? 32 : 48) * share * scaled_slope_variance(d.k, d.risk, d.z));
    const double t_prime =
        rounded_up(768 * share * value_variance(d.k, d.risk, d.z) / pow(d.request.eps, 2));
    const theory::Schedule& s = d.schedule;
    ASSERT_THAT((Doubles{s.start_samples(), s.steps(d.z), s.value_samples(d.z), s.step_size(d.z, 1),
                         s.step_size(d.z, 9)}),
                close_to({m, t, t_prime, std::sqrt(squared_prox_radius(d.k) / m2),
                          std::sqrt(squared_prox_radius(d.k) / m2) / 3}));
    // The simple stop needs psi-hat only to select a point, so the theorem does not count it.
    ASSERT_THAT((Doubles{s.calls(d.z), s.selection_calls(d.z)}),
                close_to(d.simple ? Doubles{m + 2 * d.runs * t, d.runs * t_prime}
                                  : Doubles{m + d.runs * (2 * t + t_prime), 0}));
  }
}

TEST(Parameters, OfTheoremThree) {
  for (const Drawn& d : drawn_schedules(Variant::subgaussian)) {
    const double l = log(2 * d.events);
    const double t = d.steps((d.simple ? 2 : 8) * (9 + 3 * l + std::sqrt(384 * l)),
                             direction_tail(d.k, d.risk, d.z),
                             48 * log(d.events) * scaled_slope_tail(d.k, d.risk, d.z));
    const double sigma2 = d.k.light_tails.value_or(theory::LightTails{}).sigma2;
    const theory::Trajectories m = d.schedule.trajectories();
    ASSERT_THAT((Doubles{d.schedule.start_samples(), d.schedule.steps(d.z)}),
                close_to({rounded_up(3 * sigma2 * sigma2 * log(2 / d.request.alpha0)), t}));
    ASSERT_EQ((Doubles{m.start, m.runs, m.gaps, m.slopes, m.values}),
              (Doubles{1, 1, 0, 1, std::ceil(18 * log(3 * d.runs / d.request.alpha))}));
  }
}

TEST(Parameters, OfTheoremFour) {
  for (const Drawn& d : drawn_schedules(Variant::rda)) {
    const double m0 = std::ceil(-18 * log(d.request.alpha0));
    const double m1 = std::ceil(std::log2(2 * d.events));
    const double m2 = std::ceil(18 * log(2 * m1 * d.events));
    const double m3 = std::ceil(18 * log(d.events));
    const double means = std::ceil(18 * log(3 * d.runs / d.request.alpha));
    const theory::Schedule& s = d.schedule;
    const theory::Trajectories m = s.trajectories();
    ASSERT_EQ((Doubles{m.start, m.runs, m.gaps, m.slopes, m.values}),
              (Doubles{m0, m1, m2, m3, means}));

    const double start = rounded_up(27 * d.k.beta * d.k.beta);
    const double t =
        d.steps((d.simple ? 216 : 864) * (d.k.norm_ratio + 1), direction_moment(d.k, d.risk, d.z),
                1296 * scaled_slope_variance(d.k, d.risk, d.z));
    const double t_prime =
        rounded_up(6912 * value_variance(d.k, d.risk, d.z) / pow(d.request.eps, 2));
    ASSERT_THAT((Doubles{s.start_samples(), s.steps(d.z), s.value_samples(d.z),
                         s.calls(d.z) + s.selection_calls(d.z)}),
                close_to({start, t, t_prime,
                          m0 * start + d.runs * ((m1 * m2 + m1 + m3) * t + means * t_prime)}));
  }
}

TEST(Parameters, OfTheReturnedPoint) {
  const auto bound = [](Stop stop, double alpha) {
    const theory::SelectionBound b =
        theory::Schedule({}, {}, {.eps = 24, .alpha = alpha, .alpha0 = 0.05, .stop = stop})
            .selection_bound();
    return Doubles{b.eps, b.confidence};
  };
  EXPECT_THAT(bound(Stop::simple, 0.3), close_to({27, 0.55}));
  EXPECT_THAT(bound(Stop::simple, 0.9), close_to({27, 0}));
  EXPECT_THAT(bound(Stop::enhanced, 0.3), close_to({18, 0.65}));
}

}  // namespace lprisk::test
