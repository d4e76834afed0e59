#include <lprisk/solver/exact/bordered.hpp>
#include <lprisk/solver/exact/hedge.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;

/// One equation for each row, (a_i - E a) . x = 0, and then the domain's equalities.
class Equations {
 public:
  Equations(const Instance& instance, const LinearConstraints& set) : instance_(instance) {
    std::ranges::copy_if(set.limits, std::back_inserter(equalities_),
                         [](const LinearLimit& limit) { return limit.low == limit.high; });
  }

  [[nodiscard]] size_t size() const { return instance_.table.rows() + equalities_.size(); }

  /// Meets them by the shortest move in the `free` coordinates. Reads the table seven times.
  void meet(Vector x, const std::vector<size_t>& free) const {
    const size_t rows = instance_.table.rows();
    const ConstVector mean_row = instance_.scenarios.mean_row();
    std::vector<double> matrix =
        gram(free.size(), size(), instance_.table.threads, [&](size_t k, Vector column) {
          const size_t j = free[k];
          for (size_t i = 0; i < rows; ++i) column[i] = instance_.scenarios.row(i)[j] - mean_row[j];
          for (size_t i = rows; i < column.size(); ++i)
            column[i] = equalities_[i - rows].coefficients[j];
        });
    // Centred rows are dependent. A ridge allows for that, and refinement undoes its error.
    for (size_t i = 0; i < size(); ++i) {
      double& entry = matrix[i * size() + i];
      entry = entry > 0 ? (1 + 1e-11) * entry : 1;
    }
    const BorderedSystem system(std::move(matrix), size(), 0);
    for (int round = 0; round < 3; ++round) {
      std::vector<double> y = residuals(x);
      system.solve(y);
      const ConstVector of_rows = Vector(y).first(rows);
      std::vector<double> move = combine_rows(instance_.table, of_rows);
      vectors::add(-std::reduce(of_rows.begin(), of_rows.end()), mean_row, move);
      for (size_t i = rows; i < y.size(); ++i)
        vectors::add(y[i], equalities_[i - rows].coefficients, move);
      for (const size_t j : free) x[j] -= move[j];
    }
  }

 private:
  [[nodiscard]] std::vector<double> residuals(ConstVector x) const {
    std::vector<double> values = multiply(instance_.table, x);
    const double mean = vectors::dot(instance_.scenarios.mean_row(), x);
    for (double& value : values) value -= mean;
    for (const LinearLimit& limit : equalities_) {
      values.push_back(vectors::dot(limit.coefficients, x) - limit.low);
    }
    return values;
  }

  const Instance& instance_;
  std::vector<LinearLimit> equalities_;
};

}  // namespace

void try_perfect_hedge(Search& search) {
  const Instance& instance = search.instance();
  const bool risk_alone = !instance.measure.with_mean && !instance.measure.threshold;
  if (!risk_alone || search.polytope() == nullptr || search.bound().value > search.aim()) return;
  const LinearConstraints& set = search.polytope()->constraints();
  const Equations equations(instance, set);
  std::vector<double> x = instance.domain.centre();
  std::vector<size_t> free(x.size());
  std::iota(free.begin(), free.end(), size_t{0});
  // A coordinate that passes a bound is held on it from then on.
  for (int round = 0; round < 5 && free.size() >= equations.size(); ++round) {
    search.charge(7);
    equations.meet(x, free);
    if (!std::isfinite(vectors::dot(x, x))) return;
    if (std::erase_if(free, [&](size_t j) { return x[j] < set.lower[j] || x[j] > set.upper[j]; }) ==
        0) {
      search.loss_scale();
      search.visit(search.feasible(std::move(x)));
      return search.record();
    }
    for (size_t j = 0; j < x.size(); ++j) x[j] = std::clamp(x[j], set.lower[j], set.upper[j]);
  }
}

}  // namespace lprisk::detail
