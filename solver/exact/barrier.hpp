// A point inside the domain, with the slacks and multipliers of a primal-dual logarithmic barrier.
// The limits start out loosened and tighten in step with mu, so a domain needs no interior.
#pragma once

#include <lprisk/solver/exact/newton_system.hpp>

namespace lprisk::detail {

class Barrier {
 public:
  Barrier(const Search& search, double mu);

  [[nodiscard]] const std::vector<double>& x() const { return x_; }
  /// x, with each coordinate that is pressed against a bound put on it.
  [[nodiscard]] std::vector<double> snapped() const;

  [[nodiscard]] std::vector<double> diagonal() const;
  [[nodiscard]] std::vector<BorderRow> border() const;

  struct Step {
    std::vector<double> dx;
    std::vector<double> slacks = {};       ///< Their changes.
    std::vector<double> multipliers = {};  ///< Their changes.
    double sag = 0;                        ///< The ball's slack also falls by sag * length^2.
    double longest = 1e6;                  ///< The length that stays well inside.
    double drift = 0;      ///< The objective's slope that is due to mending the equalities.
    double decrement = 0;  ///< Minus the slope of objective plus barrier, without the drift.
  };
  /// Newton's step from mu to the central point of `next_mu`, where the objective has `gradient`.
  [[nodiscard]] Step step(const NewtonSystem& system, ConstVector gradient, double mu,
                          double next_mu) const;
  /// The change in the barrier's value.
  [[nodiscard]] double rise(const Step& step, double length, double mu) const;
  void move(const Step& step, double length, double next_mu);

 private:
  /// A bound, one side of a limit, an equality, or the ball: slack = edge - normal . x.
  struct Wall {
    std::vector<double> normal = {};  ///< Empty for a bound, whose normal is `sign` at `index`.
    std::size_t index = 0;
    double sign = 0;
    double edge = 0;
    double loosening = 0;  ///< Added to the edge, per unit of mu.
    bool equality = false;
    double slack = 0;
    double multiplier = 0;
  };
  void add_polytope(const LinearConstraints& set, double diameter, double mu);
  [[nodiscard]] double slack_after(const Step& step, std::size_t k, double length) const;

  std::vector<double> x_;
  std::vector<Wall> walls_;  ///< Those with a normal come first.
  std::size_t dense_ = 0;
  std::vector<std::size_t> fixed_;
  double weight_ = 0;  ///< The barrier's weight, per unit of mu.
  double radius_ = 0;  ///< 0 for a polytope.
  double reach_ = 0;   ///< A typical coordinate's range.
};

}  // namespace lprisk::detail
