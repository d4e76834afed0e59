#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/apps/reader/reader.hpp>
#include <lprisk/experiments/studies/support/backtest.hpp>
#include <lprisk/experiments/studies/support/held_out.hpp>
#include <lprisk/experiments/studies/support/solved_table.hpp>

namespace lprisk::experiments {
namespace {

using Series = std::vector<double>;

// For daily prices, three years and a quarter. A short file gives half of its rows to the window.
constexpr std::size_t kWindow = 756;
constexpr std::size_t kHoldsPerWindow = 12;
constexpr std::size_t kLeastRows = 2 * kHoldsPerWindow;

// The first is the benchmark.
std::vector<std::pair<std::string, Strategy>> strategies() {
  std::vector<std::pair<std::string, Strategy>> all{
      {"minimum variance", minimum_variance},
      {"equal weights", [](const models::Data& past) {
         return Series(past.columns(), 1 / static_cast<double>(past.columns()));
       }}};
  for (const double p : {1.0, 2.0, 3.0}) {
    all.emplace_back(fmt::format("p = {}", p), [p](const models::Data& past) {
      return solve_exactly(models::portfolio(past), {.p = p}).x;
    });
  }
  return all;
}

Series losses_of(Series returns) {
  for (double& value : returns) value = -value;
  return returns;
}

double semideviation(const Series& returns) {
  return evaluate(Risk{.p = 2}, {losses_of(returns)}).semideviation;
}

double tail_loss(const Series& returns) { return tail_mean(losses_of(returns), 0.05); }

// A ratio of risks over the same periods. Its error is by the jackknife, which leaves out one of a
// few long stretches at a time, since turbulent periods come in runs.
std::optional<Measurement> risk_ratio(double (*risk)(const Series&), const Series& own,
                                      const Series& benchmark) {
  constexpr std::size_t kStretches = 12;
  const auto log_ratio = [&](std::size_t from, std::size_t to) {
    const auto without = [&](Series returns) {
      returns.erase(returns.begin() + static_cast<std::ptrdiff_t>(from),
                    returns.begin() + static_cast<std::ptrdiff_t>(to));
      return std::log(risk(returns));
    };
    return without(own) - without(benchmark);
  };
  Series partial(kStretches);
  for (std::size_t i = 0; i < kStretches; ++i) {
    partial[i] = log_ratio(i * own.size() / kStretches, (i + 1) * own.size() / kStretches);
  }
  const double whole = log_ratio(0, 0);
  const double error = (kStretches - 1) * summarise(partial).se;
  if (!std::isfinite(whole + error)) return std::nullopt;  // A portfolio never lost.
  return Measurement{std::exp(whole), error, kStretches};
}

// The end of a row, in years if its date has a year and a month. Otherwise its number.
Row time_of(const reader::Returns& file, std::size_t row) {
  if (file.dates.empty() || file.dates[row].size() < 7) {
    return {{"time", static_cast<double>(row + 1)}, {"unit", "period"}};
  }
  const std::string& date = file.dates[row];
  const double day = date.size() >= 10 ? std::stod(date.substr(8, 2)) : 31;
  const double month = std::stod(date.substr(5, 2)) - 1 + day / 31;
  return {{"time", std::stod(date.substr(0, 4)) + month / 12}, {"unit", "year"}};
}

Frame backtest(const reader::Returns& file, const Row& origin) {
  const std::size_t window = std::min(kWindow, file.rows / 2);
  const std::size_t hold = window / kHoldsPerWindow;
  Frame rows;
  Series benchmark;
  for (const auto& [name, strategy] : strategies()) {
    const Series earned = walk_forward({file.names, file.values}, window, hold, strategy);
    const Row series = origin.with({{"series", name}});
    const auto add = [&](const char* measure, const Row& fields) {
      rows.push_back(series.with({{"measure", measure}}).with(fields));
    };
    add("mean return", {{"value", theory::mean({earned})}});
    for (const auto& [measure, risk] :
         {std::pair{"semideviation", &semideviation}, std::pair{"tail", &tail_loss}}) {
      if (benchmark.empty()) break;
      if (const auto ratio = risk_ratio(risk, earned, benchmark))
        add(measure, ratio->fields("value"));
    }
    if (benchmark.empty()) benchmark = earned;

    double wealth = 1;
    add("wealth", time_of(file, window - 1).with({{"value", wealth}}));
    for (std::size_t i = 0; i < earned.size(); ++i) {
      wealth *= 1 + earned[i];
      if ((i + 1) % hold != 0 && i + 1 != earned.size()) continue;
      add("wealth", time_of(file, window + i).with({{"value", wealth}}));
    }
  }
  return rows;
}

}  // namespace

Cell backtest_cell(const std::string& path) {
  const std::string text = read_file(path);
  reader::Returns file = reader::read_returns({path, text});
  if (file.rows < kLeastRows || file.names.size() < 2) {
    throw InvalidInput(fmt::format(
        "{} has {} complete rows of returns for {} assets, but the walk-forward test needs at "
        "least {} rows and 2 assets",
        path, file.rows, file.names.size(), kLeastRows));
  }
  if (const double worst = *std::min_element(file.values.begin(), file.values.end()); worst < -1) {
    throw InvalidInput(fmt::format(
        "{} has a return of {:g}, which loses more than everything. The walk-forward test needs "
        "prices, or returns as fractions; divide percentages by 100",
        path, worst));
  }
  const std::string name = std::filesystem::path(path).filename();
  const Row origin{{"part", "walk-forward"}, {"data", hex_digest(text)}, {"file", name}};
  return {.key = "real-data " + origin.label(),
          .cost = 2e-5 * static_cast<double>(file.values.size()),
          .run = [file = std::move(file), origin](std::uint64_t) {
            fmt::print(stderr, "\n{}\n", file.notes.understood);
            for (const std::string& line : file.notes.warnings) {
              fmt::print(stderr, "warning: {}\n", line);
            }
            return backtest(file, origin);
          }};
}

}  // namespace lprisk::experiments
