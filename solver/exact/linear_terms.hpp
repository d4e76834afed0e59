// The linear program at p = 1, as affine terms r_k = normal_k . x - edge_k. In order:
//   the scenarios, each of which adds c * probability * max(r, 0) to the objective;
//   the bounds, and then the sides of the limits, each of which asks for r <= 0;
//   the equalities, which ask for r = 0.
#pragma once

#include <lprisk/solver/exact/bordered.hpp>
#include <lprisk/solver/exact/search.hpp>

namespace lprisk::detail {

class LinearTerms {
 public:
  explicit LinearTerms(Search& search);

  [[nodiscard]] std::size_t size() const { return edges_.size(); }
  [[nodiscard]] std::size_t inequalities() const { return size() - equalities_; }

  /// r at x.
  [[nodiscard]] std::vector<double> values(ConstVector x) const;
  /// x, with each coordinate put on a bound whose term is `pressed`.
  [[nodiscard]] std::vector<double> snapped(std::vector<double> x,
                                            const std::function<bool(std::size_t)>& pressed) const;

  /// Prepares to solve for these compliances, of which only an equality's is 0.
  void factorise(ConstVector compliances);

  struct Step {
    std::vector<double> dx, dr, dy;
  };
  /// The step after which the multipliers y balance the objective's linear part, with
  /// dr - compliance * dy = offset in each term. Reads the table twice.
  [[nodiscard]] Step solve(ConstVector y, ConstVector offsets) const;

 private:
  struct Side {
    std::size_t index;
    double sign;
  };
  [[nodiscard]] std::vector<double> changes(ConstVector dx) const;

  Search& search_;
  const Instance& instance_;
  std::vector<double> anchor_;  ///< A scenario's normal is its row less this.
  std::vector<Side> bounds_;
  std::vector<std::vector<double>> normals_;  ///< Of the limits' sides and the equalities.
  std::vector<double> edges_;
  std::size_t equalities_ = 0;
  std::vector<double> stiffness_;  ///< 1 / compliance, for the scenarios and the bounds.
  std::optional<BorderedSystem> factors_;
};

}  // namespace lprisk::detail
