// A problem on the line, and Algorithm 1's quantities on it written out for p = 2 and c = 1.
#pragma once

#include <lprisk/solver/smd/stage.hpp>
#include <lprisk/verify/unit/close_to.hpp>

namespace lprisk::test {

/// F = a x + b on [-1, 2], with a and then b uniform on [-1, 3].
struct NoisyLine final : Oracle {
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    subgradient[0] = uniform(engine, -1, 3);
    return subgradient[0] * x[0] + uniform(engine, -1, 3);
  }

  Box domain{1, -1, 2};
  detail::Saddle saddle{*this, domain, theory::Lifting({2, 1})};
};

/// The means of l'_z, L'_z and L over `count` samples.
struct HandMeans {
  HandMeans(const detail::Point& u, double z, Engine& engine, std::size_t count) {
    const auto n = static_cast<double>(count);
    for (std::size_t i = 0; i < count; ++i) {
      const double a = uniform(engine, -1, 3);
      const double excess = a * u.x[0] + uniform(engine, -1, 3) - u.y;
      const double r = std::max(excess, 0.0) / z;
      l.x[0] += (2 * r + u.lambda) * a / n;
      l.y += (1 - 2 * r - u.lambda) / n;
      l.lambda -= excess / n;
      l.z += (0.25 - r * r) / n;
      lagrangian += (z * r * r + u.y + z / 4 + u.lambda * excess) / n;
    }
  }

  detail::Direction l{{0}};
  double lagrangian = 0;
};

/// Steps of 0.1 with no projection. Iterate t has the weight t + 2.
class RampStepper final : public detail::Stepper {
 public:
  [[nodiscard]] std::unique_ptr<Stepper> clone() const override {
    return std::make_unique<RampStepper>(*this);
  }
  [[nodiscard]] const detail::Point& point() const override { return u_; }
  [[nodiscard]] double weight() const override { return weight_; }
  [[nodiscard]] detail::Interval y_range() const override { return {-2, 3}; }
  void advance(const detail::Direction& l) override {
    u_ = {{u_.x[0] - l.x[0] / 10}, u_.y - l.y / 10, u_.lambda - l.lambda / 10};
    ++weight_;
  }

 private:
  detail::Point u_{{0.7}, 0.2, 0.4};
  double weight_ = 2;
};

/// The three iterates of a RampStepper in a run. Their weights are 2, 3 and 4 ninths.
struct HandPath {
  explicit HandPath(const detail::Run& run) {
    Engine xi = run.streams.engine(detail::Purpose::steps);
    RampStepper stepper;
    for (int t = 0; t < 3; ++t) {
      points.push_back(stepper.point());
      stepper.advance(HandMeans(stepper.point(), run.z, xi, run.batch).l);
    }
    last = stepper.point();
  }

  template <class Function>
  [[nodiscard]] double mean(Function of) const {
    double sum = 0;
    for (std::size_t t = 0; t < 3; ++t) sum += static_cast<double>(t + 2) * of(points[t]);
    return sum / 9;
  }
  [[nodiscard]] detail::Point average() const {
    return {{mean([](const detail::Point& u) { return u.x[0]; })},
            mean([](const detail::Point& u) { return u.y; }),
            mean([](const detail::Point& u) { return u.lambda; })};
  }

  std::vector<detail::Point> points;
  detail::Point last;
};

inline Doubles entries(const detail::Point& u) { return {u.x[0], u.y, u.lambda}; }

/// A monitor whose interrupt a test can raise.
struct Watched {
  std::atomic<bool> interrupt = false;
  Options options{.interrupt = &interrupt};
  detail::Monitor monitor{options};
};

}  // namespace lprisk::test
