// Each term is r = excess - slack. The slack's multiplier is y. Only a scenario has an excess,
// whose multiplier is what y leaves of c * probability, so there y / probability is the proof's
// zeta.
#include <lprisk/solver/exact/linear_program.hpp>
#include <lprisk/solver/exact/linear_terms.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;

/// Positive variables and their multipliers, or changes in them: the slacks, then the excesses.
struct Pairs {
  std::vector<double> primal, dual;
};

/// The length, up to 1, at which a step has taken `share` of the variable that it reduces most.
double longest(ConstVector values, ConstVector changes, double share) {
  double fall = share;
  for (size_t k = 0; k < values.size(); ++k) {
    if (-changes[k] > fall * values[k]) fall = -changes[k] / values[k];
  }
  return share / fall;
}

class LinearProgram {
 public:
  explicit LinearProgram(Search& search)
      : search_(search),
        instance_(search.instance()),
        terms_(search),
        rows_(instance_.table.rows()),
        slacks_(terms_.inequalities()),
        x_(instance_.domain.centre()),
        r_(terms_.values(x_)),
        y_(terms_.size()) {
    std::vector<double> sizes(rows_);
    for (size_t i = 0; i < rows_; ++i) sizes[i] = std::abs(r_[i]);
    margin_ = 0.5 * std::max(instance_.expectation(sizes), 1e-3 * search.loss_scale());
    reach_ = instance_.domain.diameter() / static_cast<double>(x_.size());
    const double equal = 1 / static_cast<double>(rows_), c = instance_.risk.c;
    for (size_t k = 0; k < slacks_; ++k) {
      at_.primal.push_back(std::max(-r_[k], 0.0) + (k < rows_ ? margin_ : reach_));
      y_[k] = k < rows_ ? c * std::max(instance_.probability(k), 1e-12 * equal) / 2
                        : 5 * equal * margin_ / at_.primal[k];
      at_.dual.push_back(y_[k]);
    }
    for (size_t i = 0; i < rows_; ++i) {
      at_.primal.push_back(at_.primal[i] + r_[i]);
      at_.dual.push_back(y_[i]);
    }
  }

  void solve() {
    double shown = vectors::dot(at_.primal, at_.dual);
    for (int iteration = 0; iteration < 80; ++iteration) {
      const double gap = advance();
      if (!std::isfinite(gap + vectors::dot(x_, x_))) return;
      if (gap > 1e-3 * shown && gap > search_.aim()) continue;
      shown = gap;
      certify(gap <= search_.aim());
      if (search_.finished() || gap < 1e-4 * search_.aim()) return;
    }
  }

 private:
  /// Newton's step, in which each variable times its multiplier changes by `wanted`.
  LinearTerms::Step newton(ConstVector wanted, Pairs& change) const {
    std::vector<double> offsets(r_.size());
    change.primal.resize(wanted.size());
    change.dual.resize(wanted.size());
    for (size_t k = 0; k < r_.size(); ++k) offsets[k] = -r_[k];
    for (size_t k = 0; k < slacks_; ++k) offsets[k] -= at_.primal[k] + wanted[k] * inverses_[k];
    for (size_t i = 0, k = slacks_; i < rows_; ++i, ++k) {
      offsets[i] += at_.primal[k] + wanted[k] * inverses_[k];
    }
    LinearTerms::Step step = terms_.solve(y_, offsets);
    std::copy_n(step.dy.begin(), slacks_, change.dual.begin());
    for (size_t i = 0; i < rows_; ++i) change.dual[slacks_ + i] = -step.dy[i];
    for (size_t k = 0; k < wanted.size(); ++k) {
      change.primal[k] = (wanted[k] - at_.primal[k] * change.dual[k]) * inverses_[k];
    }
    return step;
  }

  /// One predictor and one corrector. Returns the sum of the products, which is about the gap.
  double advance() {
    const size_t pairs = at_.primal.size();
    std::vector<double> compliances(r_.size()), wanted(pairs);
    inverses_.resize(pairs);
    for (size_t k = 0; k < pairs; ++k) {
      inverses_[k] = 1 / at_.dual[k];
      wanted[k] = -at_.primal[k] * at_.dual[k];
    }
    for (size_t k = 0; k < pairs; ++k) {
      compliances[k < slacks_ ? k : k - slacks_] += at_.primal[k] * inverses_[k];
    }
    terms_.factorise(compliances);
    Pairs change, trial = at_;
    newton(wanted, change);
    vectors::add(longest(at_.primal, change.primal, 1), change.primal, trial.primal);
    vectors::add(longest(at_.dual, change.dual, 1), change.dual, trial.dual);
    const double gap = vectors::dot(at_.primal, at_.dual);
    const double mu = std::pow(vectors::dot(trial.primal, trial.dual) / gap, 2) * gap /
                      static_cast<double>(pairs);
    for (size_t k = 0; k < pairs; ++k) wanted[k] += mu - change.primal[k] * change.dual[k];

    const LinearTerms::Step step = newton(wanted, change);
    const double primal = longest(at_.primal, change.primal, 0.999);
    const double dual = longest(at_.dual, change.dual, 0.999);
    vectors::add(primal, step.dx, x_);
    vectors::add(primal, step.dr, r_);
    vectors::add(primal, change.primal, at_.primal);
    vectors::add(dual, step.dy, y_);
    vectors::add(dual, change.dual, at_.dual);
    return vectors::dot(at_.primal, at_.dual);
  }

  void certify(bool close) {
    std::vector<double> zeta(rows_);
    for (size_t i = 0; i < rows_; ++i) zeta[i] = y_[i] / instance_.probability(i);
    search_.charge();
    search_.offer(bound_from(instance_, std::move(zeta), {}));
    search_.visit(search_.feasible(x_));
    if (close || search_.finished()) {
      const auto pressed = [&](size_t k) {
        return at_.primal[k] * margin_ < y_[k] * reach_ * reach_;
      };
      search_.visit(search_.feasible(terms_.snapped(x_, pressed)), true);
    }
    search_.record();
  }

  Search& search_;
  const Instance& instance_;
  LinearTerms terms_;
  size_t rows_, slacks_;
  std::vector<double> x_, r_, y_;
  Pairs at_;
  std::vector<double> inverses_;  ///< Of the multipliers.
  double margin_ = 0;             ///< A scenario's typical r.
  double reach_ = 0;              ///< A coordinate's typical range.
};

}  // namespace

void solve_linear_program(Search& search) {
  const Instance& instance = search.instance();
  if (instance.linear && instance.risk.p == 1 && search.polytope() != nullptr &&
      instance.table.columns <= instance.table.rows()) {
    LinearProgram(search).solve();
  }
}

}  // namespace lprisk::detail
