// The prox step of Algorithm 1, as a value: it holds the iterate and knows the step sizes.
#pragma once

#include <memory>

#include <lprisk/solver/sampling/saddle.hpp>

namespace lprisk::detail {

class Stepper {
 public:
  virtual ~Stepper() = default;
  [[nodiscard]] virtual std::unique_ptr<Stepper> clone() const = 0;

  /// u_t.
  [[nodiscard]] virtual const Point& point() const = 0;
  /// The weight of u_t in the averages, up to a constant factor.
  [[nodiscard]] virtual double weight() const = 0;
  /// Y.
  [[nodiscard]] virtual Interval y_range() const = 0;
  /// Moves to u_{t+1}.
  virtual void advance(const Direction& l) = 0;
};

/// The paper's step: one gamma for x, y and lambda, when F is measured in multiples of `unit`.
class ConstantStepper final : public Stepper {
 public:
  ConstantStepper(const Domain& domain, Interval y_range, Point start, double gamma,
                  double unit = 1);

  [[nodiscard]] std::unique_ptr<Stepper> clone() const override;
  [[nodiscard]] const Point& point() const override { return u_; }
  [[nodiscard]] double weight() const override { return 1; }
  [[nodiscard]] Interval y_range() const override { return y_range_; }
  void advance(const Direction& l) override;

 private:
  const Domain& domain_;
  Interval y_range_;
  Point u_;
  double gamma_per_unit_;
  double gamma_times_unit_;
};

}  // namespace lprisk::detail
