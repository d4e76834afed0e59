// A problem on [-1, 2]^2 whose oracle a test supplies, with what the parts of the bound need.
#pragma once

#include <functional>

#include <lprisk/solver/adaptive/gap/replicates.hpp>
#include <lprisk/verify/unit/solver/by_hand.hpp>

namespace lprisk::test {

/// F = |x - xi|^2 / 2, with xi uniform on the unit square.
inline double bowl(ConstVector x, Engine& engine, Vector g) {
  for (std::size_t j = 0; j < 2; ++j) g[j] = x[j] - uniform(engine);
  return (g[0] * g[0] + g[1] * g[1]) / 2;
}

struct Scripted final : Oracle, Watched {
  double sample(ConstVector at, Engine& engine, Vector g) const override {
    ++calls;
    return loss(at, engine, g);
  }
  [[nodiscard]] detail::Sampler sampler(const Engine& engine = Engine(1)) const {
    return {saddle, 2, 1, engine, "here"};
  }

  std::function<double(ConstVector, Engine&, Vector)> loss = bowl;
  mutable std::size_t calls = 0;  ///< With the one in hand.
  Risk risk{4, 0.6};
  Box box{2, -1, 2};
  detail::Saddle saddle{*this, box, theory::Lifting(risk)};
  Doubles x{0.4, 0.7};
  detail::ProxFunction prox{box, x};
  detail::Watch watch{monitor};
};

/// A batch of these losses, with scales of 1 and no directions.
struct Answers {
  Doubles losses;
  Doubles scales = Doubles(losses.size(), 1);
  std::vector<const double*> directions = std::vector<const double*>(losses.size());

  Batch batch() { return {losses, scales, directions, {}}; }
};

}  // namespace lprisk::test
