#include <algorithm>
#include <array>

#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {
namespace {

enum class Feature { none, no_slope, riskless_point, tie, rare_spike };

double shown(Case& test, std::string_view name, double value) {
  test.show(name, {&value, 1});
  return value;
}

// `size` is that of u, of which F is a function.
void add_scenario(Case& test, double size, Problem& problem) {
  Vec& slope = problem.slopes.emplace_back(problem.set.dimension);
  for (double& entry : slope) entry = size * test.uniform("", -1, 1) / problem.set.width;
  problem.offsets.push_back(size * test.uniform("", -1, 1));
  problem.probabilities.push_back(test.log_uniform("", 0.1, 1));
}

void add_feature(Case& test, Feature feature, Problem& problem) {
  const bool squared = problem.shape == Problem::Shape::squared;
  if (feature == Feature::no_slope) {
    for (Vec& slope : problem.slopes) slope.assign(slope.size(), 0);
  } else if (feature == Feature::riskless_point) {
    const Vec x = draw_point(test, problem.set);
    for (std::size_t i = 0; i < problem.offsets.size(); ++i) {
      problem.offsets[i] = -dot(problem.slopes[i], x);
    }
  } else if (feature == Feature::tie) {
    problem.slopes.back() = problem.slopes[0];
    problem.offsets.back() = problem.offsets[0];
  } else if (feature == Feature::rare_spike) {
    const double height = std::pow(test.log_uniform("", 1, 1e4), squared ? 0.5 : 1);
    for (double& entry : problem.slopes[0]) entry *= height;
    problem.offsets[0] *= height;
    problem.probabilities[0] *= test.log_uniform("", 1e-8, 1);
  }
}

double draw_z(Case& test, const Problem& problem, const Wanted& wanted) {
  return wanted.gentle ? test.log_uniform("z", 2, 10) : draw_length(test, "z", problem.magnitude());
}

Vec draw_y_and_lambda(Case& test, const Inner& inner, const Vec& x) {
  // Y may dwarf the range of F, so y is sometimes drawn from that range.
  const double y = test.integer("", 0, 2) < 2
                       ? std::lerp(inner.y_centre, inner.y_high(), test.uniform("", -1, 1))
                       : draw_level(test, "", inner.problem.losses(x));
  const double in_range = shown(test, "y", std::clamp(y, inner.y_low(), inner.y_high()));
  return Inner::join(x, in_range, test.uniform("lambda", 0, 1));
}

}  // namespace

Risk draw_risk(Case& test, bool p_is_2) {
  const double halves = static_cast<double>(test.integer("", 3, 8)) / 2;
  const std::array orders{2.0, halves, test.uniform("", 1.1, 6),
                          1 + test.log_uniform("", 1e-3, 0.1)};
  const double p = shown(test, "p", orders.at(p_is_2 ? 0 : test.integer("", 0, 3)));
  return {p, test.integer("", 0, 2) == 0 ? shown(test, "c", 1) : test.log_uniform("c", 0.01, 1)};
}

Set draw_set(Case& test, double narrowest, double widest) {
  const auto kind = static_cast<Set::Kind>(test.choice("X", {"box", "simplex", "entropy simplex"}));
  const bool box = kind == Set::Kind::box;
  return {kind, test.integer("dimension", box ? 1 : 2, 3),
          box ? test.log_uniform("width", narrowest, widest) : 1};
}

Vec draw_point(Case& test, const Set& set) {
  Vec x(set.dimension);
  double room = set.width;
  for (double& entry : x) {
    const bool on_simplex = set.kind != Set::Kind::box;
    entry = on_simplex && &entry == &x.back() ? room : room * test.uniform("", 0, 1);
    if (on_simplex) room -= entry;
  }
  test.show("x", x);
  return x;
}

Problem draw_problem(Case& test, const Wanted& wanted) {
  Problem problem;
  const Risk risk = draw_risk(test, wanted.p_is_2);
  problem.risk = wanted.smooth ? Risk{std::max(risk.p, 1.5), risk.c} : risk;
  if (problem.risk.p != risk.p) shown(test, "p is raised to", problem.risk.p);
  problem.set = draw_set(test);
  problem.shape = static_cast<Problem::Shape>(
      wanted.smooth ? 2 * test.choice("F", {"u", "u^2"}) : test.choice("F", {"u", "|u|", "u^2"}));
  const double scale =
      wanted.gentle ? test.log_uniform("", 0.02, 0.2) : test.log_uniform("", 1e-3, 1e3);
  // Later draws keep their places when the number of scenarios changes, which helps shrinking.
  const std::size_t scenarios = test.integer("", 1, 5);
  for (int i = 0; i < 5; ++i) {
    add_scenario(test, problem.shape == Problem::Shape::squared ? std::sqrt(scale) : scale,
                 problem);
  }
  problem.slopes.resize(scenarios);
  problem.offsets.resize(scenarios);
  problem.probabilities.resize(scenarios);
  const std::size_t feature = std::min<std::size_t>(test.integer("", 0, wanted.gentle ? 3 : 5), 4);
  add_feature(test, static_cast<Feature>(feature), problem);

  const double total = dot(problem.probabilities, Vec(scenarios, 1));
  for (std::size_t i = 0; i < scenarios; ++i) {
    problem.probabilities[i] /= total;
    Vec row = problem.slopes[i];
    row.insert(row.begin(), {problem.probabilities[i], problem.offsets[i]});
    test.show("probability, offset and slopes of u", row);
  }
  return problem;
}

double draw_length(Case& test, std::string_view name, double unit, double low, double high) {
  // A unit that is only rounding error would make ratios overflow.
  return shown(test, name, (unit > 1e-12 ? unit : 1) * test.log_uniform("", low, high));
}

double draw_level(Case& test, std::string_view name, const Variable& f) {
  const double distance = draw_length(test, "", f.magnitude(), 1e-3, 10);
  return shown(test, name, f.mean() + distance * test.uniform("", -1, 1));
}

RandomLoss draw_loss(Case& test, const Wanted& wanted) {
  const Problem problem = draw_problem(test, wanted);
  return {problem.losses(draw_point(test, problem.set)), problem.risk};
}

Inner draw_inner(Case& test, const Wanted& wanted) {
  const Problem problem = draw_problem(test, wanted);
  const double y0 = problem.losses(problem.set.centre()).mean() + test.uniform("y0 - f(x0)", -1, 1);
  return {problem, problem.constants(wanted.light_tails), y0, draw_z(test, problem, wanted)};
}

Vec draw_u(Case& test, const Inner& inner) {
  return draw_y_and_lambda(test, inner, draw_point(test, inner.problem.set));
}

Site draw_site(Case& test, const Wanted& wanted) {
  const Problem problem = draw_problem(test, wanted);
  const Vec x = draw_point(test, problem.set);
  Inner inner{problem, problem.constants_at(x, wanted.light_tails), problem.losses(x).mean(),
              draw_z(test, problem, wanted)};
  inner.y_centre = std::lerp(inner.y_centre, inner.y_high(), test.uniform("", -1, 1));
  return {inner, draw_y_and_lambda(test, inner, x)};
}

}  // namespace lprisk::verify
