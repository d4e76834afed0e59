#include <algorithm>
#include <cmath>
#include <numeric>

#include <lprisk/apps/models/portfolio/pieces.hpp>
#include <lprisk/solver/domains/polytope.hpp>

namespace lprisk::models {

using std::size_t;

Pieces::Pieces(const Region& region)
    : lower_(region.assets, region.min_weight), upper_(region.assets, region.max_weight) {
  const auto narrow = [&](size_t j, double one_end, double other_end) {
    lower_[j] = std::max(lower_[j], std::min(one_end, other_end));
    upper_[j] = std::min(upper_[j], std::max(one_end, other_end));
    // Division can leave bounds that meet a rounding error apart.
    if (lower_[j] <= upper_[j] + 1e-14 * std::abs(upper_[j])) {
      lower_[j] = std::min(lower_[j], upper_[j]);
    }
  };
  for (const Rule& rule : region.rules) {
    if (const auto j = rule.asset) {
      narrow(*j, rule.low / rule.coefficients[*j], rule.high / rule.coefficients[*j]);
    }
    // These rules confine every weight, and bounds far wider than that would only cost precision.
    if (rule.per_turnover <= 0 && rule.per_gross <= 0) continue;
    const double reach = std::abs(rule.high) + 1 + distance(region.holdings);
    for (size_t j = 0; j < region.assets; ++j) narrow(j, -reach, reach);
  }
  for (size_t j = 0; j < region.assets; ++j) {
    std::vector<double> bends;
    if (region.limits_gross) bends.push_back(0);
    if (!region.holdings.empty()) bends.push_back(region.holdings[j]);
    add(j, lower_[j], std::max(lower_[j], upper_[j]), std::move(bends));
  }
  gross_ = distance_from(std::vector<double>(region.assets));
  turnover_ = region.holdings.empty() ? gross_ : distance_from(region.holdings);
}

void Pieces::add(size_t asset, double low, double high, std::vector<double> bends) {
  std::erase_if(bends, [&](double bend) { return bend <= low || bend >= high; });
  std::sort(bends.begin(), bends.end());
  bends.erase(std::unique(bends.begin(), bends.end()), bends.end());
  bends.push_back(high);
  bool anchored = false;  // The piece nearest to 0 holds a weight, and the others add to that.
  for (const double end : bends) {
    const bool anchor = !anchored && (end >= 0 || end == high);
    pieces_.push_back({asset, low, end, anchor ? 0 : anchored ? low : end});
    anchored = anchored || anchor;
    low = end;
  }
}

std::vector<double> Pieces::distance_from(ConstVector from) const {
  std::vector<double> weights, slopes;
  for (size_t j = 0; j < lower_.size(); ++j) {
    weights.push_back(std::max(lower_[j], std::min(0.0, upper_[j])));
  }
  for (const Piece& piece : pieces_) slopes.push_back(piece.low < from[piece.asset] ? -1 : 1);
  const std::vector<double> x = cut(weights);
  const double constant =
      distance(weights, from) - std::inner_product(x.begin(), x.end(), slopes.begin(), 0.0);
  for (double& slope : slopes) slope += constant;
  return slopes;
}

std::vector<double> Pieces::cut(ConstVector weights) const {
  std::vector<double> x;
  x.reserve(pieces_.size());
  for (const auto& [asset, low, high, origin] : pieces_) {
    x.push_back(std::clamp(weights[asset], low, high) - origin);
  }
  return x;
}

std::vector<double> Pieces::join(ConstVector x) const {
  std::vector<double> weights(lower_.size());
  for (size_t k = 0; k < x.size(); ++k) weights[pieces_[k].asset] += x[k];
  for (size_t j = 0; j < weights.size(); ++j) {
    weights[j] = std::clamp(weights[j], lower_[j], upper_[j]);  // The sum is rounded.
  }
  return weights;
}

std::vector<double> Pieces::coefficients(const Rule& rule) const {
  std::vector<double> result(pieces_.size());
  for (size_t k = 0; k < result.size(); ++k) {
    result[k] = rule.coefficients[pieces_[k].asset] + rule.per_turnover * turnover_[k] +
                rule.per_gross * gross_[k];
  }
  return result;
}

std::unique_ptr<const Domain> Pieces::domain(const std::vector<Rule>& rules) const {
  if (!std::equal(lower_.begin(), lower_.end(), upper_.begin(), std::less_equal())) return nullptr;
  const size_t n = pieces_.size();
  LinearConstraints set{{}, {}, {{"the budget", std::vector(n, 1.0), 1, 1}}};
  for (const Piece& piece : pieces_) {
    set.lower.push_back(piece.low - piece.origin);
    set.upper.push_back(piece.high - piece.origin);
  }
  for (const Rule& rule : rules) {
    if (!rule.asset) set.limits.push_back({rule.name, coefficients(rule), rule.low, rule.high});
  }
  const auto is_whole = [](const Piece& piece) { return piece.low == 0 && piece.high >= 1; };
  try {
    if (set.limits.size() > 1) return std::make_unique<Polytope>(std::move(set));
    if (std::all_of(pieces_.begin(), pieces_.end(), is_whole)) return std::make_unique<Simplex>(n);
    return std::make_unique<Budget>(std::move(set.lower), std::move(set.upper));
  } catch (const Infeasible&) {
    return nullptr;
  }
}

std::optional<Scenarios> Pieces::table(const Scenarios& losses, double rate) const {
  const size_t n = pieces_.size();
  if (rate == 0 && n == losses.columns()) return std::nullopt;
  std::vector<double> entries(losses.rows() * n);
  for (size_t i = 0; i < losses.rows(); ++i) {
    const ConstVector row = losses.row(i);
    for (size_t k = 0; k < n; ++k) entries[i * n + k] = row[pieces_[k].asset] + rate * turnover_[k];
  }
  const ConstVector probabilities = losses.probabilities();
  return Scenarios(n, std::move(entries), {}, {}, {probabilities.begin(), probabilities.end()});
}

}  // namespace lprisk::models
