#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/solver/domains/projection/dual_ascent.hpp>
#include <lprisk/solver/exact/descent.hpp>
#include <lprisk/solver/exact/path.hpp>
#include <lprisk/solver/exact/working_set.hpp>
#include <lprisk/solver/kernels/vectors.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using Columns = std::vector<size_t>;

/// The fewest columns to add in a round.
constexpr size_t kBatch = 16;

/// A rough optimum at the nearest order that descent finds easy. It holds much the same columns.
Evaluation first_guess(Search& search) {
  TableProblem easier = search.instance();
  easier.risk.p = std::clamp(easier.risk.p, 1.3, 16.0);
  const Instance instance(easier, search.instance().table.threads);
  Search inner(instance, search, search.best(), 1e5 * search.aim());
  descend(inner);
  search.visit(inner.best());
  search.record();
  search.charge();
  return evaluate_with_bound(instance, inner.best());
}

/// Adds every column that is between its bounds, and those that `direction` pulls hardest off them.
/// Ties are taken together, so that the order of the columns does not matter.
void enlarge(Columns& columns, const Projector& polytope, ConstVector x, ConstVector direction) {
  const LinearConstraints& set = polytope.constraints();
  const double largest = vectors::largest_magnitude(direction);
  std::vector<double> pull(x.begin(), x.end());
  if (largest > 0) vectors::add(-1e-3 / largest, direction, pull);
  ascend_dual(set, pull);  // Takes away what the limits resist.
  for (size_t j = 0; j < x.size(); ++j) {
    pull[j] = set.lower[j] == set.upper[j] ? -HUGE_VAL
              : x[j] == set.lower[j]       ? pull[j] - x[j]
              : x[j] == set.upper[j]       ? x[j] - pull[j]
                                           : HUGE_VAL;
  }
  for (const size_t j : columns) pull[j] = HUGE_VAL;

  std::vector<double> ranked = pull;
  std::ranges::sort(ranked, std::greater());
  const auto held = static_cast<size_t>(std::ranges::count(ranked, HUGE_VAL));
  const double least = ranked[std::min(held + std::max(kBatch, held / 2), x.size()) - 1];
  columns.clear();
  for (size_t j = 0; j < x.size(); ++j) {
    if (pull[j] >= least - 1e-12) columns.push_back(j);
  }
}

std::vector<double> pick(ConstVector values, const Columns& columns, double last) {
  std::vector<double> picked;
  for (const size_t j : columns) picked.push_back(values[j]);
  picked.push_back(last);
  return picked;
}

/// The chosen columns, and a last one, of weight 1, for the loss that `rest` holds in the others.
Scenarios narrow_table(const Instance& instance, const Columns& columns, ConstVector rest) {
  const Scenarios& table = instance.scenarios;
  const std::vector<double> losses = multiply(instance.table, rest);
  std::vector<double> entries;
  entries.reserve(table.rows() * (columns.size() + 1));
  for (size_t i = 0; i < table.rows(); ++i) {
    for (const size_t j : columns) entries.push_back(table.row(i)[j]);
    entries.push_back(losses[i]);
  }
  return {columns.size() + 1,
          std::move(entries),
          {},
          {},
          {table.probabilities().begin(), table.probabilities().end()}};
}

/// Empty if rounding makes the narrow set so.
std::optional<Polytope> narrow_domain(const LinearConstraints& set, const Columns& columns,
                                      ConstVector rest) {
  LinearConstraints narrow{pick(set.lower, columns, 1), pick(set.upper, columns, 1)};
  for (const LinearLimit& limit : set.limits) {
    std::vector<double> normal = pick(limit.coefficients, columns, 0);
    if (vectors::largest_magnitude(normal) == 0) continue;
    const double used = vectors::dot(limit.coefficients, rest);
    narrow.limits.push_back({limit.name, std::move(normal), limit.low - used, limit.high - used});
  }
  try {
    return Polytope(std::move(narrow));
  } catch (const Infeasible&) {
    return std::nullopt;
  }
}

}  // namespace

bool solve_on_working_sets(Search& search) {
  const Instance& whole = search.instance();
  if (!whole.linear || search.polytope() == nullptr || whole.table.columns < 4 * kBatch)
    return false;
  search.loss_scale();
  if (search.finished()) return true;
  Evaluation guess = first_guess(search);
  std::vector<double> x = std::move(guess.x), direction = std::move(guess.gradient);
  for (Columns columns; !search.finished();) {
    enlarge(columns, *search.polytope(), x, direction);
    if (5 * columns.size() > 3 * x.size()) return false;
    std::vector<double> start = pick(x, columns, 1);
    for (const size_t j : columns) x[j] = 0;
    const std::optional<Polytope> domain =
        narrow_domain(search.polytope()->constraints(), columns, x);
    if (!domain) return false;
    search.charge(2);
    const Scenarios table = narrow_table(whole, columns, x);
    const Instance narrow({table, *domain, whole.risk, whole.measure}, whole.table.threads);
    Search inner(narrow, search, std::move(start), search.aim() / 2);
    follow_path(inner);

    for (size_t k = 0; k < columns.size(); ++k) x[columns[k]] = inner.best()[k];
    search.charge();
    Bound bound = bound_from(whole, inner.bound().zeta, {});
    search.offer(bound);
    direction = std::move(bound.direction);
    x = search.visit(search.feasible(std::move(x)), true).x;
    search.record();
    if (!inner.finished()) return search.gap() <= search.tolerance();
  }
  return true;
}

}  // namespace lprisk::detail
