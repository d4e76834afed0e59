#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/solver/domains/polytope.hpp>

namespace lprisk::models {
namespace {

bool has_limits(const Mandate& mandate) { return !mandate.groups.empty() || mandate.min_return; }

void validate(const Mandate& mandate, std::size_t assets) {
  const auto require_finite = [](std::string_view flag, double value) {
    detail::require(std::isfinite(value), flag, value, "it must be finite");
  };
  const auto require_bound = [](std::string_view flag, double value) {
    detail::require(std::abs(value) <= 1e15, flag, value,
                    "its size must be at most 1e15, or rounding hides the budget of 1");
  };
  require_bound("--min-weight", mandate.min_weight);
  require_finite("--max-weight", mandate.max_weight);
  if (has_limits(mandate)) require_bound("--max-weight", mandate.max_weight);
  require_finite("--min-return", mandate.min_return.value_or(0));
  require_finite("--target", mandate.target.value_or(0));
  if (mandate.min_weight > mandate.max_weight) {
    throw Infeasible(fmt::format("infeasible: --min-weight {} is above --max-weight {}",
                                 mandate.min_weight, mandate.max_weight));
  }
  const auto n = static_cast<double>(assets);
  if (n * mandate.min_weight > 1 + 1e-12) {
    throw Infeasible(fmt::format(
        "infeasible: the weights must sum to 1, but with --min-weight {} on {} assets they sum to "
        "at least {:g}",
        mandate.min_weight, assets, n * mandate.min_weight));
  }
  if (n * mandate.max_weight < 1 - 1e-12) {
    throw Infeasible(fmt::format(
        "infeasible: the weights must sum to 1, but with --max-weight {} on {} assets they sum to "
        "at most {:g}",
        mandate.max_weight, assets, n * mandate.max_weight));
  }
}

double highest_return(const Problem& portfolio) {
  const ConstVector mean_loss = portfolio.scenarios.mean_row();
  std::vector<double> x(mean_loss.size());
  portfolio.domain->minimise_linear(mean_loss, x);
  return -std::inner_product(x.begin(), x.end(), mean_loss.begin(), 0.0);
}

}  // namespace

std::unique_ptr<const Domain> allowed_weights(const Scenarios& losses, const Mandate& mandate) {
  const std::size_t n = losses.columns();
  validate(mandate, n);
  if (!has_limits(mandate)) {
    if (mandate.min_weight == 0 && mandate.max_weight >= 1) return std::make_unique<Simplex>(n);
    return std::make_unique<Budget>(n, mandate.min_weight, mandate.max_weight);
  }

  LinearConstraints constraints{.lower = std::vector(n, mandate.min_weight),
                                .upper = std::vector(n, mandate.max_weight),
                                .limits = {{"the budget", std::vector(n, 1.0), 1, 1}}};
  for (const Group& group : mandate.groups) {
    std::vector<double> members(n);
    for (const std::size_t asset : group.assets) members.at(asset) = 1;
    constraints.limits.push_back({group.name, std::move(members), group.low, group.high});
  }
  // Last, so that a conflict is reported with the highest return that is attainable.
  if (mandate.min_return) {
    std::vector<double> returns(n);
    std::transform(losses.mean_row().begin(), losses.mean_row().end(), returns.begin(),
                   std::negate());
    constraints.limits.push_back({"--min-return", std::move(returns), *mandate.min_return});
  }
  return std::make_unique<Polytope>(std::move(constraints));
}

Problem portfolio(Data returns, const Mandate& mandate) {
  for (double& value : returns.values) value = -value;
  Scenarios losses(returns.columns(), std::move(returns.values), {}, {},
                   std::move(returns.probabilities));
  auto domain = allowed_weights(losses, mandate);
  Measure measure{.with_mean = !mandate.min_risk};
  if (mandate.target) measure.threshold = -*mandate.target;
  return {std::move(losses), std::move(domain), measure, std::move(returns.names)};
}

std::vector<FrontierPoint> frontier(const Problem& portfolio, Mandate mandate, std::size_t points,
                                    const Risk& risk, Options options) {
  Result first = portfolio.solve(risk, options);
  const double high = highest_return(portfolio);
  const double low = std::min(-first.mean, high);
  std::vector<FrontierPoint> result;
  result.push_back({low, std::move(first)});
  while (result.size() < points && result.back().result.status != Status::interrupted) {
    const double share = static_cast<double>(result.size()) / static_cast<double>(points - 1);
    const double least = std::lerp(low, high, share);
    mandate.min_return = least;
    const auto domain = allowed_weights(portfolio.scenarios, mandate);
    if (options.method != Method::paper) {  // The theorems start from the centre.
      // The weights are nearly linear in the return, so the last two points predict the next.
      const ConstVector last = result.back().result.x;
      const ConstVector before = result.size() > 1 ? result[result.size() - 2].result.x : last;
      options.start.resize(last.size());
      for (std::size_t j = 0; j < last.size(); ++j) options.start[j] = 2 * last[j] - before[j];
    }
    result.push_back(
        {least, solve(portfolio.scenarios, *domain, risk, options, portfolio.measure)});
  }
  return result;
}

}  // namespace lprisk::models
