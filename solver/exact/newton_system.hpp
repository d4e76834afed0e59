// Newton's equations for the smoothed problem, solved in the smaller of the table's two dimensions:
//
//   (D + B'B) dx + U' lambda = force,    U dx - C lambda = offsets.
//
// B'B is the objective's Hessian. D and C are diagonal, and come with U's few rows from the domain.
#pragma once

#include <lprisk/solver/exact/bordered.hpp>
#include <lprisk/solver/exact/search.hpp>
#include <lprisk/solver/exact/smoothing.hpp>

namespace lprisk::detail {

/// A row of U, with its entry of C. It adds normal normal' / compliance to the Hessian.
struct BorderRow {
  std::vector<double> normal;
  double compliance;
};

class NewtonSystem {
 public:
  /// D is raised by `ridge` times B'B's diagonal, which keeps dependent columns from drifting.
  NewtonSystem(Search& search, const Smoothed& objective, std::vector<double> diagonal,
               std::vector<BorderRow> border, double ridge);

  struct Solution {
    std::vector<double> dx;
    std::vector<double> lambda;
  };

  [[nodiscard]] Solution solve(ConstVector force, ConstVector offsets) const;

 private:
  void add_objective(const Smoothed& objective);
  void factorise_by_columns();
  void factorise_by_rows();
  [[nodiscard]] std::vector<double> times(ConstVector dx) const;
  /// B' v + U' lambda.
  [[nodiscard]] std::vector<double> transpose_times(ConstVector v, ConstVector lambda) const;

  Search& search_;
  const TableView& table_;
  bool wide_;
  double ridge_;
  std::vector<double> diagonal_;
  std::vector<BorderRow> border_;
  // Row i of B is scales_[i] a_i - shifts_[i] anchor_ - tilts_[i] pull_. There is one row more
  // than the table has, with no a_i.
  std::vector<double> scales_, shifts_, tilts_, anchor_, pull_;
  std::optional<BorderedSystem> factors_;
};

}  // namespace lprisk::detail
