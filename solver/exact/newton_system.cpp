#include <lprisk/solver/exact/newton_system.hpp>
#include <lprisk/solver/kernels/table_gram.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

using std::size_t;
using vectors::dot;

NewtonSystem::NewtonSystem(Search& search, const Smoothed& objective, std::vector<double> diagonal,
                           std::vector<BorderRow> border, double ridge)
    : search_(search),
      table_(search.instance().table),
      wide_(table_.columns > table_.rows()),
      ridge_(ridge),
      diagonal_(std::move(diagonal)),
      border_(std::move(border)) {
  add_objective(objective);
  search_.charge();
  wide_ ? factorise_by_rows() : factorise_by_columns();
}

// With du = a . dx and dy = anchor . dx, the change in the mean, a row's curvature is
// own du^2 + stiffness (slope du - dy)^2. Completing the square leaves a multiple of dy^2, which is
// the extra row. The norm then takes away coupling (pull . dx)^2, where pull = B't. Shrinking B
// along t has the same effect, and leaves a sum of squares.
void NewtonSystem::add_objective(const Smoothed& objective) {
  const Instance& instance = search_.instance();
  const ConstVector mean_row = instance.scenarios.mean_row();
  anchor_.assign(mean_row.begin(), mean_row.end());
  if (!instance.linear) {
    search_.charge();
    anchor_ = combine_rows(table_, instance.weighted(objective.slopes));
  }
  vectors::scale(instance.centring, anchor_);

  const size_t rows = table_.rows();
  scales_.resize(rows);
  shifts_.resize(rows + 1);
  tilts_.resize(rows + 1);
  std::vector<double> pulls = instance.weighted(objective.zeta);
  const double mass = std::reduce(pulls.begin(), pulls.end());
  double spare_stiffness = 0, spare_mass = 0;
  for (size_t i = 0; i < rows; ++i) {
    const double slope = objective.slopes[i], stiffness = objective.stiffness[i];
    const double probability = instance.probability(i),
                 own = objective.density[i] * objective.bends[i];
    scales_[i] = std::sqrt(probability * (own + stiffness * slope * slope));
    const double inverse = scales_[i] > 1e-150 ? 1 / scales_[i] : 0;
    const double spare = inverse > 0 ? probability * own * inverse * inverse : 1;
    spare_stiffness += spare * probability * stiffness;
    spare_mass += spare * pulls[i];
    pulls[i] *= slope;
    shifts_[i] = probability * stiffness * slope * inverse;
    tilts_[i] = pulls[i] * inverse;
  }
  shifts_[rows] = std::sqrt(spare_stiffness);
  tilts_[rows] = spare_stiffness > 0 ? spare_mass / shifts_[rows] : 0;
  const double kept = std::max(1 - objective.coupling * dot(tilts_, tilts_), 0.0);
  vectors::scale(objective.coupling / (1 + std::sqrt(kept)), tilts_);
  search_.charge();
  pull_ = combine_rows(table_, pulls);
  vectors::add(-mass, anchor_, pull_);
}

void NewtonSystem::factorise_by_columns() {
  const size_t n = table_.columns, order = n + border_.size();
  const size_t rows = table_.rows();
  std::vector<double> matrix = gram(rows + 1, order, table_.threads, [&](size_t i, Vector row) {
    const double scale = i < rows ? scales_[i] : 0, shift = shifts_[i], tilt = tilts_[i];
    const double* entries = &table_.entries[i % rows * n];
    for (size_t j = 0; j < n; ++j)
      row[j] = scale * entries[j] - shift * anchor_[j] - tilt * pull_[j];
  });
  for (size_t j = 0; j < n; ++j) {
    diagonal_[j] += ridge_ * matrix[j * order + j];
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
  const size_t n = table_.columns, rows = shifts_.size(), order = rows + border_.size();
  std::vector<double> matrix = gram(n, order, table_.threads, [&](size_t j, Vector column) {
    const double anchor = anchor_[j], pull = pull_[j];
    for (size_t i = 0; i < rows; ++i) column[i] = -shifts_[i] * anchor - tilts_[i] * pull;
    for (size_t i = 0; i + 1 < rows; ++i) column[i] += scales_[i] * table_.entries[i * n + j];
    diagonal_[j] += ridge_ * dot(column.first(rows), column.first(rows));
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
  for (size_t i = 0; i < v.size(); ++i) v[i] *= scales_[i];
  v.push_back(0);
  vectors::add(-dot(anchor_, dx), shifts_, v);
  vectors::add(-dot(pull_, dx), tilts_, v);
  return v;
}

std::vector<double> NewtonSystem::transpose_times(ConstVector v, ConstVector lambda) const {
  search_.charge();
  std::vector<double> weights = scales_;
  for (size_t i = 0; i < weights.size(); ++i) weights[i] *= v[i];
  std::vector<double> sum = combine_rows(table_, weights);
  vectors::add(-dot(v, shifts_), anchor_, sum);
  vectors::add(-dot(v, tilts_), pull_, sum);
  for (size_t k = 0; k < lambda.size(); ++k) vectors::add(lambda[k], border_[k].normal, sum);
  return sum;
}

// Each round solves for what the last one left over. A wide table's unknowns are v = B dx and
// lambda, and dx follows from the first equation.
NewtonSystem::Solution NewtonSystem::solve(ConstVector force, ConstVector offsets) const {
  const size_t n = force.size();

  std::vector<double> dx(n), lambda(border_.size()), v(wide_ ? shifts_.size() : 0);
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
