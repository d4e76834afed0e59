// A symmetric system whose leading block is positive definite and whose border is thin.
#pragma once

#include <memory>
#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk::detail {

class BorderedSystem {
 public:
  /// `matrix` is full and symmetric, of order leading + border. If rounding has made the leading
  /// block indefinite, its diagonal is raised. Border rows that depend on others are dropped.
  BorderedSystem(std::vector<double> matrix, std::size_t leading, std::size_t border);
  ~BorderedSystem();

  /// Replaces a right-hand side by the solution.
  void solve(Vector values) const;

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace lprisk::detail
