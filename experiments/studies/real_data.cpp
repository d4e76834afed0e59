// What risk aversion buys on data that the fit has not seen. The paper leaves such experiments
// open.
#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <lprisk/apps/models/examples.hpp>
#include <lprisk/apps/models/fit.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/backtest.hpp>
#include <lprisk/experiments/studies/support/held_out.hpp>
#include <lprisk/experiments/studies/support/solved_table.hpp>

namespace lprisk::experiments {
namespace {

constexpr std::array kOrders{1.0, 1.5, 2.0, 3.0, 4.0};
constexpr std::array kWeights{0.25, 0.5, 1.0};
constexpr Risk kNeutral{.p = 2, .c = 1e-10};  // c must be positive.
constexpr std::size_t kBlock = 100;
constexpr double kTail = 0.01;

// The squared errors on the held-out half. The response is column 0.
std::vector<double> held_out_losses(const Split& split, const Risk& risk) {
  const models::Problem problem = models::fit(split.training, {}, risk);
  const std::vector<double> model = problem.decisions(solve_exactly(problem, risk).x);
  std::vector<double> losses(split.held_out.rows());
  for (std::size_t i = 0; i < losses.size(); ++i) {
    const double* row = &split.held_out.values[i * split.held_out.columns()];
    const double error =
        std::inner_product(model.begin(), model.end() - 1, row + 1, model.back()) - row[0];
    losses[i] = error * error;
  }
  return losses;
}

// Every fit on one split, relative to least squares on the same split.
Frame score_split(std::uint64_t seed) {
  const Split split = split_in_blocks(models::randhie(), kBlock, seed);
  const std::vector<double> neutral = held_out_losses(split, kNeutral);
  Frame rows;
  for (const double c : kWeights) {
    for (const double p : kOrders) {
      const std::vector<double> losses = held_out_losses(split, {p, c});
      const Row fit{{"part", "randhie"}, {"p", p}, {"c", c}};
      const double mean = theory::mean({losses}) / theory::mean({neutral});
      const double tail = tail_mean(losses, kTail) / tail_mean(neutral, kTail);
      rows.push_back(fit.with({{"measure", "mean"}, {"value", mean}}));
      rows.push_back(fit.with({{"measure", "tail"}, {"value", tail}}));
    }
  }
  return rows;
}

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all(static_cast<std::size_t>(settings.size(4, 32, 256)));
  for (std::size_t split = 0; split < all.size(); ++split) {
    all[split] = {fmt::format("real-data split={}", split), 0.5, score_split};
  }
  if (!settings.data.empty()) all.push_back(backtest_cell(settings.data));
  return all;
}

Frame tabulate(const Frame& rows) {
  Frame table;
  for (const Row& key :
       distinct(select(rows, {{"part", "randhie"}}), {"part", "measure", "c", "p"})) {
    table.push_back(key.with(geometric_mean(numbers(select(rows, key), "value")).fields("value")));
  }
  const Frame backtest = select(rows, {{"part", "walk-forward"}});
  table.insert(table.end(), backtest.begin(), backtest.end());
  if (backtest.empty()) table.push_back({{"part", "walk-forward"}, {"skipped", "no price file"}});
  return table;
}

std::vector<Claim> claims(const Frame& table) {
  const auto fit = [&](const char* measure, double p) {
    const Row key{{"part", "randhie"}, {"measure", measure}, {"p", p}, {"c", 1.0}};
    return Measurement::read(select(table, key).at(0), "value");
  };
  std::vector<Claim> all;
  for (const double p : {2.0, 4.0}) {
    const std::string name = fmt::format("randhie, p = {}, c = 1, over least squares: ", p);
    all.push_back(
        Claim::of_method(name + "held-out tail loss", check_between(fit("tail", p), 0, 1)));
    all.push_back(Claim::finding(name + "held-out mean loss", fit("mean", p), "above 1"));
  }
  for (const char* series : {"p = 2", "equal weights"}) {
    for (const Row& row : select(table, {{"series", series}, {"measure", "tail"}})) {
      all.push_back(
          Claim::finding(fmt::format("walk-forward, {}: tail loss over minimum variance", series),
                         Measurement::read(row, "value")));
    }
  }
  return all;
}

}  // namespace

Study real_data() {
  return {
      .name = "real-data",
      .title = "Held-out loss on real data",
      .caption =
          "Top: linear models for doctor visits in the RAND Health Insurance Experiment, fitted "
          "exactly on half of the rows with the squared loss, and scored on the other half against "
          "least squares. Bands are 95% intervals over random splits of these same rows. Bottom: "
          "long-only portfolios with c = 1, each chosen on the 756 periods before it and kept for "
          "63, without trading costs; a file too short for that gives half of its rows to the "
          "window. Bars are 95% jackknife intervals over twelve stretches of time. This part needs "
          "a file of prices.",
      .keys = {"part", "data", "series", "measure", "c", "p", "time"},
      .value = "value",
      .details = {"unit", "file", "skipped"},
      .cells = cells,
      .tabulate = tabulate,
      .claims = claims};
}

}  // namespace lprisk::experiments
