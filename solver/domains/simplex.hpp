#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk {

/// x >= 0 with sum 1.
class Simplex final : public Domain {
 public:
  /// That of Method::paper. Method::bisection learns a prox function of its own.
  enum class Prox {
    euclidean,  ///< Half the squared distance, with the 2-norm.
    entropy,    ///< The Kullback-Leibler divergence, with the 1-norm.
  };
  explicit Simplex(std::size_t dimension, Prox prox = Prox::euclidean);

  [[nodiscard]] std::vector<double> centre() const override;
  [[nodiscard]] double diameter() const override;
  void prox(ConstVector from, ConstVector direction, double step, Vector to) const override;
  void minimise_linear(ConstVector direction, Vector to) const override;
  [[nodiscard]] double divergence(ConstVector from, ConstVector to) const override;
  [[nodiscard]] double squared_radius() const override;
  [[nodiscard]] double dual_norm(ConstVector direction) const override;
  [[nodiscard]] double norm_ratio() const override;
  [[nodiscard]] std::optional<LinearConstraints> linear_constraints() const override;

 private:
  std::size_t dimension_;
  Prox prox_;
};

}  // namespace lprisk
