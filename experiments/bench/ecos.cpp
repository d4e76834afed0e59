// The cone program as a modeller would write it. The variables are the weights x, then one for each
// |x - holding| and each |x| that is needed, and last a scale k, by which each constant is
// multiplied. k is 1, but for a ratio: there it is free, and the excess return is fixed (Charnes
// and Cooper), so that one solve is enough.
#include <cmath>
#include <numeric>

#include <embedded/ecos_script.hpp>

#include <lprisk/apps/models/portfolio/rules.hpp>

#include "peers.hpp"
#include "script.hpp"

namespace lprisk::bench {
namespace {

using std::size_t;
using Row = std::vector<double>;

class Program {
 public:
  explicit Program(const models::Region& region)
      : n_(region.assets),
        trades_(region.holdings.size()),
        sizes_(region.limits_gross ? n_ : 0),
        inequalities_{width()},
        equalities_{width() + 1} {
    add({{"", Row(n_, 1.0), 1, 1}});
    // An upper bound that the budget implies would only slow a peer down.
    const bool implied = region.max_weight >= 1 - static_cast<double>(n_ - 1) * region.min_weight;
    for (size_t j = 0; j < n_; ++j) {
      models::Rule bounds{{"", Row(n_), region.min_weight, implied ? HUGE_VAL : region.max_weight}};
      bounds.coefficients[j] = 1;
      add(bounds);
      if (trades_ > 0) add_distance(j, n_ + j, region.holdings[j]);
      if (sizes_ > 0) add_distance(j, n_ + trades_ + j, 0);
    }
    for (const models::Rule& rule : region.rules) add(rule);
  }

  [[nodiscard]] size_t width() const { return n_ + trades_ + sizes_ + 1; }
  [[nodiscard]] const Block& inequalities() const { return inequalities_; }
  [[nodiscard]] const Block& equalities() const { return equalities_; }

  [[nodiscard]] Row row(ConstVector on_weights, double per_turnover, double per_gross,
                        double constant, double scale) const {
    Row result(on_weights.begin(), on_weights.end());
    result.insert(result.end(), trades_, per_turnover);
    result.insert(result.end(), sizes_, per_gross);
    result.push_back(constant);
    for (double& entry : result) entry *= scale;
    return result;
  }

  void equate(const Row& terms, double value) {
    equalities_.values.insert(equalities_.values.end(), terms.begin(), terms.end());
    equalities_.values.push_back(value);
  }

 private:
  void at_most_zero(const Row& terms) {
    inequalities_.values.insert(inequalities_.values.end(), terms.begin(), terms.end());
  }

  void add(const models::Rule& rule) {
    const auto side = [&](double edge, double sign) {
      return row(rule.coefficients, rule.per_turnover, rule.per_gross, -edge, sign);
    };
    if (rule.low == rule.high) return equate(side(rule.low, 1), 0);
    if (std::isfinite(rule.low)) at_most_zero(side(rule.low, -1));
    if (std::isfinite(rule.high)) at_most_zero(side(rule.high, 1));
  }

  void add_distance(size_t weight, size_t distance, double origin) {
    for (const double sign : {-1.0, 1.0}) {
      Row terms(width());
      terms[weight] = sign;
      terms[distance] = -1;
      terms.back() = -sign * origin;
      at_most_zero(terms);
    }
  }

  size_t n_, trades_, sizes_;
  Block inequalities_;  ///< Each row's product with the variables is at most 0.
  Block equalities_;    ///< Each row ends with its right side.
};

}  // namespace

PeerResult solve_with_ecos(const models::Portfolio& portfolio, double p) {
  const Scenarios& table = portfolio.assets().scenarios;
  const models::Mandate& mandate = portfolio.mandate();
  const size_t n = table.columns();
  const double unit = unit_of_loss(table), rate = mandate.trade_cost.value_or(0),
               target = mandate.target.value_or(0);
  Program program(region_of(mandate, table.mean_row()));
  Row cost = program.row(table.mean_row(), rate, 0, target, 1 / unit);
  if (mandate.max_ratio) {
    program.equate(cost, -0.1);
  } else {
    program.equate(program.row(Row(n), 0, 0, 1, 1), 1);
  }
  if (mandate.max_ratio || mandate.min_risk) cost.assign(cost.size(), 0);

  // A row's shortfall is at least its losses times x, plus a level that all rows share.
  Block losses{n};
  for (const double entry : table.entries()) {
    const double centre = mandate.target ? -target : table.mean_row()[losses.values.size() % n];
    losses.values.push_back((entry - centre) / unit);
  }
  const Row level = program.row(Row(n), mandate.target ? rate : 0, 0, 0, 1 / unit);
  std::vector<double> answer = run_script("Rscript", embedded::ecos_script,
                                          {{1, {p}},
                                           {cost.size(), cost},
                                           {level.size(), level},
                                           std::move(losses),
                                           program.inequalities(),
                                           program.equalities()},
                                          "r-cran-ecosolver");
  const double scale = std::reduce(answer.begin() + 1, answer.end());
  for (size_t j = 1; j <= n; ++j) answer.at(j) /= scale;
  return {answer.front(), {answer.begin() + 1, answer.end()}};
}

}  // namespace lprisk::bench
