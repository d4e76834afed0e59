#include <algorithm>

#include <lprisk/solver/domains/box.hpp>
#include <lprisk/solver/domains/simplex.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>

namespace lprisk::verify {
namespace {

std::unique_ptr<Domain> domain_of(const Set& set) {
  if (set.kind == Set::Kind::box) return std::make_unique<Box>(set.dimension, 0, set.width);
  return std::make_unique<Simplex>(set.dimension, set.kind == Set::Kind::entropy
                                                      ? Simplex::Prox::entropy
                                                      : Simplex::Prox::euclidean);
}

// A domain whose steps are a multiple of what they should be.
class Geared final : public Domain {
 public:
  Geared(std::unique_ptr<Domain> domain, double gear) : domain_(std::move(domain)), gear_(gear) {}

  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override {
    domain_->prox(from, direction, gear_ * step, to);
  }
  void minimise_linear(ConstVector direction, Vector to) const override {
    domain_->minimise_linear(direction, to);
  }
  [[nodiscard]] Vec centre() const override { return domain_->centre(); }
  [[nodiscard]] double diameter() const override { return domain_->diameter(); }
  [[nodiscard]] double squared_radius() const override { return domain_->squared_radius(); }

 private:
  std::unique_ptr<Domain> domain_;
  double gear_;
};

std::unique_ptr<Domain> domain_of(const Set& set, Fault fault) {
  if (fault != kFrozen && fault != kClimbing) return domain_of(set);
  return std::make_unique<Geared>(domain_of(set), fault == kFrozen ? 0 : -1);
}

std::size_t scenario_of(const Problem& problem, std::uint64_t number) {
  double rest = static_cast<double>(number >> 11U) * 0x1p-53;
  for (std::size_t i = 0; i + 1 < problem.probabilities.size(); ++i) {
    rest -= problem.probabilities[i];
    if (rest < 0) return i;
  }
  return problem.probabilities.size() - 1;
}

detail::Stage stage_of(const Rig& rig, const Inner& inner, const Effort& effort) {
  const Auxiliary at = inner.auxiliary(effort.start);
  const detail::Point start{{effort.start.begin(), effort.start.end() - 2}, at.y, at.lambda};
  const detail::Interval y_range{inner.y_low(), inner.y_high()};
  return {.run = {.z = inner.z, .steps = effort.steps, .streams = effort.streams},
          .stepper =
              std::make_unique<detail::ConstantStepper>(*rig.domain, y_range, start, effort.gamma),
          .rda = effort.rda,
          .value_samples = effort.value_samples,
          .value_estimates = effort.value_estimates};
}

Output output_of(const detail::RunResult& run) {
  return {Inner::join(run.average.x, run.average.y, run.average.lambda), run.slope};
}

}  // namespace

Rig::Rig(const Problem& of, Fault fault)
    : problem(of),
      domain(domain_of(of.set, fault)),
      saddle{*this, *domain, theory::Lifting(of.risk)},
      monitor(options),
      reuses_sample_(fault == kOneSample) {}

double Rig::sample(ConstVector x, Engine& engine, Vector subgradient) const {
  if (!reuses_sample_ || !last_number_) last_number_ = engine();
  if (log != nullptr) log->push_back(*last_number_);
  return problem.answer(x, scenario_of(problem, *last_number_), subgradient);
}

std::vector<std::size_t> scenarios(const Problem& problem, const detail::Streams& streams,
                                   detail::Purpose purpose, std::size_t count) {
  Engine engine = streams.engine(purpose);
  std::vector<std::size_t> met(count);
  for (std::size_t& scenario : met) scenario = scenario_of(problem, engine());
  return met;
}

Effort paper_effort(const Inner& inner, std::size_t steps, Variant variant) {
  const auto bound = variant == Variant::subgaussian ? printed::sigma2 : printed::m2;
  const double squared = bound(inner.constants, inner.problem.risk, inner.z);
  const double gamma =
      std::sqrt(printed::d2(inner.constants) / squared / static_cast<double>(steps));
  return {inner.start(), gamma, steps, variant};
}

Effort draw_effort(Case& test, const Inner& inner) {
  Effort effort = paper_effort(inner, test.integer("T", 1, 60));
  effort.gamma *= test.log_uniform("multiple of Lemma 6's step", 0.1, 100);
  effort.streams.seed = test.seed();
  return effort;
}

Path walk(const Inner& inner, const Effort& effort) { return walk(inner, effort, inner.problem); }

Path walk(const Inner& inner, const Effort& effort, const Problem& answering) {
  Rig rig(answering);
  const detail::Stage stage = stage_of(rig, inner, effort);
  Path path;
  const auto observe = [&](const detail::Point& point, const detail::Direction& l, double) {
    const Vec& u = path.points.emplace_back(Inner::join(point.x, point.y, point.lambda));
    path.directions.push_back(Inner::join(l.x, l.y, l.lambda));
    path.mean_directions.push_back(inner.mean_direction(u));
    path.mean_slope += inner.slopes(u).mean() / static_cast<double>(effort.steps);
  };
  path.output =
      output_of(mirror_descent(rig.saddle, stage.run, *stage.stepper, rig.monitor, observe));
  path.regret = inner.regret(path.points, path.mean_directions);
  return path;
}

Output solve_inner(const Inner& inner, const Effort& effort) {
  Rig rig(inner.problem, effort.fault);
  const detail::InnerResult result =
      make_inner_solver(rig.saddle, effort.variant, 1, rig.monitor)(stage_of(rig, inner, effort));
  Output output = output_of(result.run);
  output.psi_hat = result.psi_hat.value_or(std::nan(""));
  return output;
}

Vec errors_of(Case& test, const Inner& inner, Effort effort, std::uint32_t trials,
              const std::function<double(const Output&)>& error) {
  Vec errors;
  effort.fault = test.fault();
  for (effort.streams = {test.seed()}; effort.streams.outer < trials; ++effort.streams.outer) {
    errors.push_back(error(solve_inner(inner, effort)));
  }
  return errors;
}

}  // namespace lprisk::verify
