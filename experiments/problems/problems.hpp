// Test problems for the sampling methods. A method sees only the oracle, and h is known exactly.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include <lprisk/solver/solve.hpp>

namespace lprisk::experiments::problems {

/// Copies share their parts, and any thread may use them.
struct Problem {
  std::string name;
  std::shared_ptr<const Oracle> oracle;
  std::shared_ptr<const Domain> domain;
  Risk risk;
  std::function<double(ConstVector x)> objective;  ///< h
  double optimum = 0;                              ///< h*
  double semideviation = 0;                        ///< At the minimiser.
  std::shared_ptr<const Scenarios> table = {};     ///< The rows behind the oracle, if it has any.

  [[nodiscard]] double gap(ConstVector x) const { return objective(x) - optimum; }
  [[nodiscard]] Result solve(const Options& options = {}) const {
    return lprisk::solve(*oracle, *domain, risk, options);
  }
};

/// A table behind an oracle. The optimum is the exact method's proven lower bound; this throws
/// std::runtime_error if that cannot be brought within 1e-7 of the semideviation or of |h|.
[[nodiscard]] Problem from_table(std::string name, Scenarios table,
                                 std::shared_ptr<const Domain> domain, const Risk& risk = {});

/// Normal features, whose sum with the weights -0.5, 1, -0.5, ... plus half a Student's t with 6
/// degrees is the response. For a classifier's loss, the response's sign is the label.
struct Regression {
  std::size_t features = 10;
  double unit_ratio = 1;   ///< The features are then multiplied by 1 up to this, in equal ratios.
  double correlation = 0;  ///< Of each pair of features.
  Loss::Kind loss = Loss::Kind::absolute;
  std::size_t rows = 20'000;
  std::uint64_t seed = 1;
};
[[nodiscard]] Scenarios table_of(const Regression& design);
/// On the box from -2 to 2.
[[nodiscard]] Problem regression(const Regression& design = {}, const Risk& risk = {});

/// Asset j returns v_j (0.05 + beta_j f + e_j), where beta runs from 0.5 to 1.3, and f and e_j are
/// Student's t with 6 degrees.
struct Market {
  std::size_t assets = 20;
  double least_volatility = 0.02;  ///< v_j falls from 0.02 to this, in equal ratios.
  std::size_t rows = 20'000;
  std::uint64_t seed = 1;
};
[[nodiscard]] Scenarios table_of(const Market& design);
/// On the simplex.
[[nodiscard]] Problem market(const Market& design = {}, const Risk& risk = {});

/// F = xi . x - x_1 on the simplex, with fair signs xi, at p = 2 and c = 1. The optimum is the
/// first corner, where z is sqrt(dimension) times what it is at the centre.
[[nodiscard]] Problem distant_z(std::size_t dimension = 1000,
                                Simplex::Prox prox = Simplex::Prox::euclidean);

/// F = xi . (x - a) + noise xi_0 - m x_1 on a ball of radius 2 in four dimensions, with standard
/// normal xi. Without noise h is a cone with its tip at a, and z* = 0; m is 0.7 of the cone's
/// slope. The noise is at most 1.
[[nodiscard]] Problem cone(double noise, const Risk& risk = {});

/// F = x with this probability, and otherwise -0.01 x, on [0, 1].
[[nodiscard]] Problem rare_loss(double probability = 3e-4, const Risk& risk = {});

}  // namespace lprisk::experiments::problems
