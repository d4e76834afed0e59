#include <lprisk/verify/support/hard_family.hpp>

namespace lprisk::verify {
namespace {

// Twice the largest |t|.
double tau_of(const lowerbound::Family& family) {
  const auto [p, l, d, s0] = family;
  return std::pow(l, 1 / p) * std::pow(z_factor(p) * (d + s0), (1 - p) / p);
}

double alpha_of(const lowerbound::Family& family, double t) {
  const auto [p, l, d, s0] = family;
  return std::pow(std::pow(std::abs(t), p) / l * std::pow(z_factor(p) * (d + s0), p - 1),
                  2 / (2 * p - 1));
}

}  // namespace

Hard::Hard(const lowerbound::Family& of, double slope)
    : family(of), t(slope), alpha(alpha_of(of, slope)) {
  const double lift = std::abs(t) * family.s0 / 2;
  problem = {.set = {.width = family.d},
             .slopes = {{0}, {-t / alpha}},
             .offsets = {-lift / (1 - alpha), (t * (x_star() + family.d / 2) + lift) / alpha},
             .probabilities = {1 - alpha, alpha},
             .risk = {family.p, 1}};
}

double Hard::g(double x) const {
  const Variable f = problem.losses(point(x));
  return f.upper_moment(f.mean(), family.p);
}

lowerbound::Target Hard::target() const {
  const auto [p, l, d, s0] = family;
  const double eps = std::pow(alpha, 1 / p - 1) * std::abs(t) * d / 4;
  return {eps, s0 == 0 ? 0 : z_factor(p) * std::pow(g(x_star()), 1 / p), p, l, d};
}

lowerbound::Family draw_family(Case& test, bool p_is_2) {
  const double p = draw_risk(test, p_is_2).p;
  const double l = test.log_uniform("L", 1e-3, 1e3);
  const double d = test.log_uniform("D", 1e-3, 1e3);
  const bool riskless = test.choice("z*", {"0", "positive"}) == 0;
  return {p, l, d, riskless ? 0 : draw_length(test, "s0", d, 1e-3, 1e3)};
}

Hard draw_hard(Case& test, bool p_is_2, double least_share) {
  const lowerbound::Family family = draw_family(test, p_is_2);
  const double size = tau_of(family) * test.log_uniform("|t| / tau", least_share, 0.499);
  return {family, test.choice("sign of t", {"+", "-"}) == 0 ? size : -size};
}

double draw_x(Case& test, const Hard& hard) {
  return hard.family.d * test.uniform("x / D", -0.5, 0.5);
}

}  // namespace lprisk::verify
