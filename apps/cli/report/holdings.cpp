#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <lprisk/apps/cli/report/holdings.hpp>
#include <lprisk/apps/cli/report/table.hpp>

namespace lprisk::cli {
namespace {

using models::Allocation;
using std::size_t;

constexpr double kLeastShown = 5e-5;

std::string weights_table(const Report& report, const Allocation& all, ConstVector held) {
  const std::vector<double>& x = all.result.x;
  const auto cell = [](double value, bool sign = false) {
    if (std::abs(value) < kLeastShown) return std::string("0.0000");
    return fmt::format("{}{:.4f}", sign && value > 0 ? "+" : "", value);
  };
  Rows rows{all.trading ? Row{"asset", "weight", "holding", "trade"} : Row{"asset", "weight"}};
  for (const size_t j : largest_positions(x, held)) {
    Row& row = rows.emplace_back(Row{report.problem.names[j], cell(x[j])});
    if (all.trading) row.insert(row.end(), {cell(held[j]), cell(all.trading->trades[j], true)});
  }
  if (const size_t others = x.size() + 1 - rows.size(); others > 0) {
    rows.push_back({fmt::format("({} other{})", others, others == 1 ? "" : "s"), cell(0)});
  }
  return aligned(rows, "<>>>");
}

std::string figures_table(const Allocation& all, const models::Mandate& mandate) {
  const Result& result = all.result;
  const std::string level = mandate.target ? figure(*mandate.target) : "its mean";
  Rows rows{{"mean return", figure(-result.mean), mandate.trade_cost ? "after the cost" : ""},
            {"semideviation", figure(result.semideviation), "of the return below " + level}};
  if (all.ratio) {
    const std::string excess = mandate.target ? "(mean return - target)" : "mean return";
    rows.push_back({"ratio", figure(all.ratio->value), excess + " / semideviation"});
  } else {
    rows.push_back({"objective", figure(result.objective),
                    mandate.min_risk ? "c * semideviation" : "c * semideviation - mean return"});
  }
  if (all.trading) {
    rows.push_back({"turnover", figure(all.trading->turnover), "the sum of |trade|"});
    if (const auto rate = mandate.trade_cost) {
      rows.push_back({"cost", figure(all.trading->cost), figure(*rate) + " * turnover"});
    }
  }
  if (const auto& yearly = all.yearly) {
    const std::string root = fmt::format(" * sqrt({:g})", yearly->periods);
    rows.insert(rows.end(),
                {{},
                 {"yearly return", figure(yearly->mean_return),
                  fmt::format("mean return * {:g}", yearly->periods)},
                 {"yearly semideviation", figure(yearly->semideviation), "semideviation" + root}});
    if (yearly->ratio) rows.push_back({"yearly ratio", figure(*yearly->ratio), "ratio" + root});
  }
  return aligned(rows, "<><");
}

std::string limits_table(const Allocation& all) {
  if (all.limits.empty()) return {};
  const auto end = [](double value) { return std::isfinite(value) ? figure(value) : ""; };
  Rows rows{{"limit", "low", "value", "high"}};
  for (const auto& [name, value, low, high, binds] : all.limits) {
    const double nearer = value - low < high - value ? low : high;
    rows.push_back(
        {name, end(low), figure(binds ? nearer : value), end(high), binds ? "binds" : ""});
  }
  return aligned(rows, "<>>><");
}

// Each column's heading, and its cell for this point.
std::vector<std::pair<std::string, std::string>> frontier_cells(const Report& report,
                                                                const Allocation& point) {
  const Result& at = point.result;
  std::vector<std::pair<std::string, std::string>> cells;
  const auto add = [&](const char* heading, double value) {
    cells.emplace_back(heading, fmt::format("{:.5e}", value + 0.0));
  };
  add("mean return", -at.mean);
  add("semideviation", at.semideviation);
  add(point.ratio ? "ratio" : "objective", point.ratio ? point.ratio->value : at.objective);
  if (point.trading) add("turnover", point.trading->turnover);
  if (point.yearly) {
    add("yearly return", point.yearly->mean_return);
    add("yearly semideviation", point.yearly->semideviation);
  }
  std::string largest;
  for (const size_t j : largest_positions(at.x, {}, 3)) {
    largest +=
        fmt::format("{}{} {:.2f}", largest.empty() ? "" : ", ", report.problem.names[j], at.x[j]);
  }
  cells.insert(cells.end(), {{"proven gap", at.proof ? fmt::format("{:.1e}", at.proof->gap) : "-"},
                             {"status", std::string(to_string(at.status))},
                             {"largest weights", largest}});
  return cells;
}

std::string frontier_table(const Report& report, const PortfolioDetails& portfolio) {
  Rows rows(1);
  for (const Allocation& point : portfolio.frontier) {
    rows.emplace_back();
    for (const auto& [heading, cell] : frontier_cells(report, point)) {
      if (rows.size() == 2) rows.front().push_back(heading);
      rows.back().push_back(cell);
    }
  }
  const auto& yearly = portfolio.allocation.yearly;
  return aligned(rows, std::string(rows.front().size() - 2, '>') + "<<") +
         (yearly ? aligned({{"yearly", yearly_scaling(*yearly)}}, "<<") : "");
}

}  // namespace

std::vector<size_t> largest_positions(ConstVector weights, ConstVector held, size_t most) {
  const auto size = [&](size_t j) {
    return std::max(std::abs(weights[j]), held.empty() ? 0 : std::abs(held[j]));
  };
  std::vector<size_t> assets(weights.size());
  std::iota(assets.begin(), assets.end(), 0);
  std::erase_if(assets, [&](size_t j) { return size(j) < kLeastShown; });
  std::stable_sort(assets.begin(), assets.end(),
                   [&](size_t a, size_t b) { return size(a) > size(b); });
  assets.resize(std::min(assets.size(), most));
  std::stable_sort(assets.begin(), assets.end(),
                   [&](size_t a, size_t b) { return weights[a] > weights[b]; });
  return assets;
}

std::string portfolio_tables(const Report& report) {
  if (!report.portfolio) return {};
  const auto& [mandate, all, frontier, output] = *report.portfolio;
  if (!frontier.empty()) return frontier_table(report, *report.portfolio);
  return weights_table(report, all, mandate.holdings) + figures_table(all, mandate) +
         limits_table(all);
}

std::string weights_csv(const Report& report) {
  std::string csv = "asset,weight\n";
  for (size_t j = 0; j < report.result.x.size(); ++j) {
    csv +=
        fmt::format("{},{}\n", reader::csv_cell(report.problem.names[j]), report.result.x[j] + 0.0);
  }
  return csv;
}

std::string yearly_scaling(const models::Yearly& yearly) {
  return fmt::format("the mean return times {0:g}; the semideviation{1} times sqrt({0:g})",
                     yearly.periods, yearly.ratio ? " and the ratio" : "");
}

}  // namespace lprisk::cli
