#include <lprisk/solver/exact/newton_system.hpp>
#include <lprisk/solver/exact/vectors.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::dot;

/// D is at least this share of B'B's diagonal, which keeps dependent columns from drifting.
constexpr double kRidge = 1e-13;

}  // namespace

NewtonSystem::NewtonSystem(Search& search, const Smoothed& objective, std::vector<double> diagonal,
                           std::vector<BorderRow> border)
    : search_(search),
      table_(search.instance().table),
      wide_(table_.columns > table_.rows()),
      diagonal_(std::move(diagonal)),
      border_(std::move(border)) {
  add_objective(objective);
  search_.charge();
  wide_ ? factorise_by_rows() : factorise_by_columns();
}

// With du = a . dx and dy = anchor . dx, the change in the mean, a row's curvature is
// own du^2 + stiffness (slope du - dy)^2. Completing the square leaves a multiple of dy^2.
void NewtonSystem::add_objective(const Smoothed& objective) {
  const Instance& instance = search_.instance();
  const ConstVector mean_row = instance.scenarios.mean_row();
  anchor_.assign(mean_row.begin(), mean_row.end());
  if (!instance.linear) {
    search_.charge();
    anchor_ = combine_rows(table_, instance.weighted(objective.slopes));
  }
  vectors::scale(instance.centring, anchor_);

  scales_.resize(table_.rows());
  shifts_.resize(table_.rows());
  std::vector<double> pulls = instance.weighted(objective.zeta);
  const double mass = std::reduce(pulls.begin(), pulls.end());
  double leftover = 0;
  for (size_t i = 0; i < table_.rows(); ++i) {
    const double slope = objective.slopes[i], stiffness = objective.stiffness[i];
    const double own = objective.density[i] * objective.bends[i];
    const double curvature = own + stiffness * slope * slope;
    const double share = curvature > 0 ? stiffness / curvature : 0;
    scales_[i] = std::sqrt(instance.probability(i) * curvature);
    shifts_[i] = share * slope;
    leftover += instance.probability(i) * (curvature > 0 ? share * own : stiffness);
    pulls[i] *= slope;
  }
  if (std::isfinite(1 / leftover)) border_.push_back({anchor_, 1 / leftover});
  if (objective.coupling == 0) return;
  search_.charge();
  border_.push_back({combine_rows(table_, pulls), -1 / objective.coupling});
  vectors::add(-mass, anchor_, border_.back().normal);
}

void NewtonSystem::factorise_by_columns() {
  const size_t n = table_.columns, order = n + border_.size();
  std::vector<double> matrix =
      gram(table_.rows(), order, table_.threads, [&](size_t i, Vector row) {
        const double scale = scales_[i], shift = shifts_[i];
        for (size_t j = 0; j < n; ++j)
          row[j] = scale * (table_.entries[i * n + j] - shift * anchor_[j]);
      });
  for (size_t j = 0; j < n; ++j) {
    diagonal_[j] += kRidge * matrix[j * order + j];
    matrix[j * order + j] += diagonal_[j];
  }
  for (size_t k = n; k < order; ++k) {
    const BorderRow& row = border_[k - n];
    for (size_t j = 0; j < n; ++j) matrix[k * order + j] = matrix[j * order + k] = row.normal[j];
    matrix[k * order + k] = -row.compliance;
  }
  factors_.emplace(std::move(matrix), n, border_.size());
}

void NewtonSystem::factorise_by_rows() {
  const size_t n = table_.columns, rows = table_.rows(), order = rows + border_.size();
  std::vector<double> matrix = gram(n, order, table_.threads, [&](size_t j, Vector column) {
    for (size_t i = 0; i < rows; ++i) {
      column[i] = scales_[i] * (table_.entries[i * n + j] - shifts_[i] * anchor_[j]);
    }
    diagonal_[j] += kRidge * dot(column.first(rows), column.first(rows));
    for (size_t k = rows; k < order; ++k) column[k] = border_[k - rows].normal[j];
    vectors::scale(1 / std::sqrt(diagonal_[j]), column);
  });
  for (size_t k = 0; k < order; ++k) {
    matrix[k * order + k] += k < rows ? 1 : border_[k - rows].compliance;
  }
  factors_.emplace(std::move(matrix), rows, border_.size());
}

std::vector<double> NewtonSystem::times(ConstVector dx) const {
  search_.charge();
  std::vector<double> v = multiply(table_, dx);
  const double dy = dot(anchor_, dx);
  for (size_t i = 0; i < v.size(); ++i) v[i] = scales_[i] * (v[i] - shifts_[i] * dy);
  return v;
}

std::vector<double> NewtonSystem::transpose_times(ConstVector v, ConstVector lambda) const {
  search_.charge();
  std::vector<double> weights(v.size());
  for (size_t i = 0; i < v.size(); ++i) weights[i] = scales_[i] * v[i];
  std::vector<double> sum = combine_rows(table_, weights);
  vectors::add(-dot(weights, shifts_), anchor_, sum);
  for (size_t k = 0; k < lambda.size(); ++k) vectors::add(lambda[k], border_[k].normal, sum);
  return sum;
}

// Each round solves for what the last one left over. A wide table's unknowns are v = B dx and
// lambda, and dx follows from the first equation.
NewtonSystem::Solution NewtonSystem::solve(ConstVector force, std::vector<double> offsets) const {
  const size_t n = force.size();
  offsets.resize(border_.size());
  std::vector<double> dx(n), lambda(border_.size()), v(wide_ ? table_.rows() : 0);
  for (size_t j = 0; j < n && wide_; ++j) dx[j] = force[j] / diagonal_[j];
  for (int round = 0; round < 5; ++round) {
    std::vector<double> rest(force.begin(), force.end());
    if (wide_) {
      rest = vectors::difference(times(dx), v);
    } else if (round > 0) {
      vectors::add(-1, transpose_times(times(dx), lambda), rest);
      for (size_t j = 0; j < n; ++j) rest[j] -= diagonal_[j] * dx[j];
    }
    for (size_t k = 0; k < border_.size(); ++k) {
      const double miss =
          offsets[k] - dot(border_[k].normal, dx) + border_[k].compliance * lambda[k];
      rest.push_back(wide_ ? -miss : miss);
    }
    factors_->solve(rest);
    const ConstVector head = Vector(rest).first(rest.size() - lambda.size());
    const ConstVector tail = Vector(rest).last(lambda.size());
    vectors::add(1, tail, lambda);
    vectors::add(1, head, wide_ ? v : dx);
    if (wide_) {
      const std::vector<double> push = transpose_times(head, tail);
      for (size_t j = 0; j < n; ++j) dx[j] -= push[j] / diagonal_[j];
    }
    if (vectors::norm(head) <= 1e-5 * vectors::norm(wide_ ? v : dx)) break;
  }
  return {std::move(dx), std::move(lambda)};
}

}  // namespace lprisk::detail
