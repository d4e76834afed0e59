#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio/mandate.hpp>

namespace lprisk::models {
namespace {

void require_finite(std::string_view flag, double value) {
  detail::require(std::isfinite(value), flag, value, "it must be finite");
}

void require_one_per_asset(std::string_view what, ConstVector values, std::size_t assets) {
  if (values.size() != assets) {
    throw InvalidInput(fmt::format("{} has {} numbers for {} assets", what, values.size(), assets));
  }
  for (const double value : values) require_finite(fmt::format("a number in {}", what), value);
}

void validate_range(const std::string& name, double low, double high) {
  if (std::isnan(high - low)) {
    throw InvalidInput(
        fmt::format("{} runs from {} to {}, which is not a range of numbers", name, low, high));
  }
  if (low > high) {
    throw Infeasible(fmt::format("infeasible: {} has its low limit above its high one", name));
  }
}

void validate_bounds(const Mandate& mandate, std::size_t assets) {
  const auto require_bound = [](std::string_view flag, double value) {
    detail::require(std::abs(value) <= 1e15, flag, value,
                    "its size must be at most 1e15, or rounding hides the budget of 1");
  };
  require_bound("--min-weight", mandate.min_weight);
  require_finite("--max-weight", mandate.max_weight);
  if (!mandate.groups.empty() || !mandate.limits.empty() || mandate.min_return) {
    require_bound("--max-weight", mandate.max_weight);
  }
  if (mandate.min_weight > mandate.max_weight) {
    throw Infeasible(fmt::format("infeasible: --min-weight {} is above --max-weight {}",
                                 mandate.min_weight, mandate.max_weight));
  }
  const auto refuse = [&](std::string_view flag, double bound, std::string_view side) {
    throw Infeasible(fmt::format(
        "infeasible: the weights must sum to 1, but with {} {} on {} assets they sum to at {} {:g}",
        flag, bound, assets, side, static_cast<double>(assets) * bound));
  };
  const auto n = static_cast<double>(assets);
  if (n * mandate.min_weight > 1 + 1e-12) refuse("--min-weight", mandate.min_weight, "least");
  if (n * mandate.max_weight < 1 - 1e-12) refuse("--max-weight", mandate.max_weight, "most");
}

void validate_trading(const Mandate& mandate, std::size_t assets) {
  if (!mandate.holdings.empty()) {
    checked_sum(mandate.holdings, assets, "--holdings", 0);
  } else if (mandate.trade_cost || mandate.max_turnover) {
    throw InvalidInput(fmt::format("{} needs --holdings, from which trades are measured",
                                   mandate.trade_cost ? "--trade-cost" : "--max-turnover"));
  }
  const double rate = mandate.trade_cost.value_or(0);
  detail::require(rate >= 0 && rate < 1, "--trade-cost", rate,
                  "it must be a fraction from 0 to below 1: 10 basis points are 0.001");
  detail::require_nonnegative("--max-turnover", mandate.max_turnover.value_or(0));
  require_finite("--max-gross", mandate.max_gross.value_or(1));
}

}  // namespace

void validate(const Mandate& mandate, std::size_t assets) {
  validate_bounds(mandate, assets);
  validate_trading(mandate, assets);
  require_finite("--min-return", mandate.min_return.value_or(0));
  require_finite("--target", mandate.target.value_or(0));
  detail::require_positive("--periods-per-year", mandate.periods_per_year.value_or(1));
  if (mandate.max_ratio && mandate.min_risk) {
    throw InvalidInput("--max-ratio contradicts --min-risk: each sets the objective");
  }
  for (const Group& group : mandate.groups) {
    validate_range(group.name, group.low, group.high);
    for (const std::size_t asset : group.assets) {
      if (asset < assets) continue;
      throw InvalidInput(fmt::format("{} holds asset {} of {}", group.name, asset + 1, assets));
    }
  }
  for (const LinearLimit& limit : mandate.limits) {
    validate_range(limit.name, limit.low, limit.high);
    require_one_per_asset(limit.name, limit.coefficients, assets);
  }
}

double checked_sum(ConstVector weights, std::size_t assets, std::string_view flag, double least) {
  require_one_per_asset(flag, weights, assets);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (total >= least - 0.0201 && total <= 1.0201) return total;
  throw InvalidInput(
      fmt::format("the weights of {} sum to {:g}, but they must sum to 1{}{}", flag, total,
                  least < 1 ? ", or to less if the rest is cash" : "",
                  std::abs(total - 100) <= 2 ? "; write percentages with a % sign" : ""));
}

double distance(ConstVector weights, ConstVector origin) {
  double sum = 0;
  for (std::size_t j = 0; j < weights.size(); ++j) {
    sum += std::abs(weights[j] - (origin.empty() ? 0 : origin[j]));
  }
  return sum;
}

}  // namespace lprisk::models
