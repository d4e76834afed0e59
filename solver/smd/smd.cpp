#include <fmt/format.h>

#include <lprisk/solver/smd/smd.hpp>

namespace lprisk::detail {

Sampler make_sampler(const Saddle& saddle, const Run& run, std::size_t dimension, Purpose purpose) {
  return {saddle, dimension, run.z, run.streams.engine(purpose),
          fmt::format("outer iteration {}", run.streams.outer)};
}

RunResult mirror_descent(const Saddle& saddle, const Run& run, Stepper& stepper, Monitor& monitor,
                         const PathObserver& observe) {
  const Point& u = stepper.point();
  Sampler xi = make_sampler(saddle, run, u.x.size(), Purpose::steps);
  Sampler xi_prime = make_sampler(saddle, run, u.x.size(), Purpose::slopes);
  const bool independent = run.slope_samples == SlopeSamples::independent;
  Direction l{std::vector<double>(u.x.size())};
  Average average = run.earlier;
  double slope_sum = 0;
  double weight_sum = 0;
  Watch watch(monitor);

  for (std::uint64_t t = 0; t < run.steps && !watch.halted(); ++t) {
    xi.direction(u, run.batch, l);
    const double weight = stepper.weight();
    average.add(u, weight);
    slope_sum += weight * (independent ? xi_prime.slope(u, run.batch) : l.z);
    weight_sum += weight;
    if (observe) observe(u, l, weight);
    stepper.advance(l);
    watch.tick(xi.calls() + xi_prime.calls());
  }

  return {.average = average.mean(),
          .weight = average.weight(),
          .slope = slope_sum / weight_sum,
          .calls = {.steps = xi.calls(), .slopes = xi_prime.calls()},
          .halted = watch.halted()};
}

}  // namespace lprisk::detail
