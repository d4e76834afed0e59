#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio/doubts.hpp>
#include <lprisk/apps/models/portfolio/rules.hpp>

namespace lprisk::models {
namespace {

constexpr double kTradingDays = 252;

/// To within a few days, from YYYY[-MM[-DD]].
double in_years(std::string_view date) {
  const auto field = [&](std::size_t first, std::size_t size) {
    int value = 0;
    if (date.size() >= first + size) std::from_chars(&date[first], &date[first] + size, value);
    return static_cast<double>(value);
  };
  return field(0, 4) + field(5, 2) / 12 + field(8, 2) / 365;
}

/// From the median step between the dates. Without them the rows are taken for days.
double periods_in(const std::vector<std::string>& dates) {
  if (dates.size() < 2) return kTradingDays;
  std::vector<double> steps;
  for (std::size_t i = 1; i < dates.size(); ++i) {
    steps.push_back(in_years(dates[i]) - in_years(dates[i - 1]));
  }
  return std::round(1 / std::max(quantiles({steps}, {0.5})[0], 1 / kTradingDays));
}

}  // namespace

std::string doubt_of_target(const Mandate& mandate, ConstVector mean_losses,
                            const std::vector<std::string>& dates) {
  const double target = mandate.target.value_or(0);
  const double highest = -*std::min_element(mean_losses.begin(), mean_losses.end());
  if (target <= std::max(highest, 0.0)) return {};
  const double periods = mandate.periods_per_year ? *mandate.periods_per_year : periods_in(dates);
  if (periods < 2 || target * periods < 0.5) return {};
  return fmt::format(
      "--target {} looks yearly, but it is per period: it is above every asset's mean return, and "
      "at {:g} periods a year it asks for {:.0f}%. A yearly {} is --target {:.3g}",
      target, periods, 100 * target * periods, target, target / periods);
}

std::vector<std::string> doubts_of(const Mandate& mandate) {
  std::vector<std::string> doubts;
  const double held = std::accumulate(mandate.holdings.begin(), mandate.holdings.end(), 0.0);
  if (!mandate.holdings.empty() && std::abs(held - 1) > 1e-6) {
    doubts.push_back(fmt::format(
        "the holdings sum to {:.7g}; the rest of 1 is taken for cash, and the trades bring it to 0",
        held));
  }
  if (mandate.trade_cost > 0 && mandate.min_risk && !mandate.target && !mandate.min_return) {
    doubts.emplace_back(
        "--trade-cost lowers every return alike, so it does not move the portfolio of least risk; "
        "--max-turnover does");
  }
  if (mandate.min_weight < 0) return doubts;
  const std::string no_shorts = fmt::format(
      "--min-weight is {}, which rules out short sales; give a negative one", mandate.min_weight);
  if (mandate.max_gross) doubts.push_back("--max-gross has no effect, since " + no_shorts);
  for (const LinearLimit& limit : mandate.limits) {
    const std::optional<std::size_t> asset = linear_rule(limit).asset;
    if (!asset) continue;
    const double coefficient = limit.coefficients[*asset];
    const double least = (coefficient > 0 ? limit.low : limit.high) / coefficient;
    if (least >= 0 || std::isinf(least)) continue;
    doubts.push_back(fmt::format("{} allows a negative weight, but {}", limit.name, no_shorts));
    break;
  }
  return doubts;
}

}  // namespace lprisk::models
