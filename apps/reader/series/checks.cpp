// Checks of what was read, for faults that no rule of form can catch.
#include <lprisk/apps/reader/series/sample.hpp>

namespace lprisk::reader {
namespace {

/// The median size of the moves of asset j around row i, as a logarithm. Stale prices do not count.
double usual_move(const Sample& returns, std::size_t i, std::size_t j) {
  constexpr std::size_t reach = 20;
  std::vector<double> moves;
  for (std::size_t k = i - std::min(i, reach); k < std::min(returns.rows, i + reach + 1); ++k) {
    const double value = returns.values[k * returns.names.size() + j];
    if (k != i && value != 0 && value > -1) moves.push_back(std::abs(std::log1p(value)));
  }
  std::ranges::sort(moves);
  return moves.empty() ? 0 : moves[(moves.size() - 1) / 2];
}

/// A crash is up to some 20 usual moves. A split is more, and lands within a few of 3:2, 2:1 or
/// 3:1. Greater ratios need less proof, since a market hardly ever gives them.
bool is_jump(double size, double usual) {
  if (size > std::log(20)) return true;
  if (size > std::log(3.5)) return size > 12 * usual;
  return usual > 0 && size > 25 * usual &&
         std::ranges::any_of(std::array{1.5, 2.0, 3.0}, [&](double ratio) {
           return std::abs(size - std::log(ratio)) < std::clamp(5 * usual, 0.03, 0.1);
         });
}

/// Whether `code`, the least or greatest number of column j, is no measurement.
bool is_code(const Grid& grid, std::size_t j, double code) {
  if (std::abs(code) < 99 || code != std::floor(code)) return false;
  double least = HUGE_VAL, greatest = -HUGE_VAL;
  std::size_t count = 0;
  for (std::size_t i = 0; i < grid.rows(); ++i) {
    const double value = grid.at(i, j);
    count += value == code;
    if (value != code)
      std::tie(least, greatest) = std::pair(std::fmin(least, value), std::fmax(greatest, value));
  }
  const bool nines = fmt::format("{}", code).find_first_not_of("-9") == std::string::npos;
  const bool round = nines || (code < 0 && std::fmod(code, 100) == 0);
  if (!(greatest > least) || (count < 2 && !round)) return false;
  const double distance = std::max(least - code, code - greatest);
  return (code < 0 && least >= 0) || distance > (nines ? 1 : 5) * (greatest - least);
}

}  // namespace

void warn_of_sums(Grid& grid, const Columns& columns) {
  const std::size_t last = grid.rows() - 1;
  const auto sums_up = [&](std::size_t j) {
    double sum = 0;
    for (std::size_t i = 0; i < last; ++i) sum += std::isnan(grid.at(i, j)) ? 0 : grid.at(i, j);
    return std::abs(sum - grid.at(last, j)) < 1e-6 * std::abs(sum);
  };
  if (last >= 3 && std::ranges::all_of(columns, sums_up)) {
    grid.log.warn("line {} is the sum of the rows above; if it is a total, remove it",
                  grid.lines[last]);
  }
}

void warn_of_codes(Grid& grid, const Columns& columns) {
  constexpr std::size_t enough_rows = 10, most_tried = 50;
  std::vector<std::array<double, 2>> ends(columns.size());
  for (std::size_t i = 0; i < grid.rows() && grid.rows() >= enough_rows; ++i) {
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const double value = grid.at(i, columns[k]);
      ends[k] = {std::min(ends[k][0], value), std::max(ends[k][1], value)};
    }
  }
  std::vector<double> codes;
  for (std::size_t k = 0; k < std::min(columns.size(), most_tried); ++k) {
    for (const double end : ends[k]) {
      if (std::ranges::count(codes, end) > 0 || !is_code(grid, columns[k], end)) continue;
      grid.log.warn(
          "{0} stands apart from the other numbers under {1}; if it marks a missing value, pass "
          "--missing {0}",
          codes.emplace_back(end), quote(grid.name(columns[k])));
    }
  }
}

void warn_of_jumps(const Sample& returns, const std::function<std::string(std::size_t)>& when,
                   Log& log) {
  constexpr std::size_t enough = 1000;
  const std::size_t width = returns.names.size();
  std::vector<std::string> jumps;
  for (std::size_t cell = 0; cell < returns.values.size() && jumps.size() < enough; ++cell) {
    const double value = returns.values[cell];
    if ((value > -0.26 && value < 0.35) || value <= -1) continue;
    const std::size_t i = cell / width, j = cell % width;
    if (!is_jump(std::abs(std::log1p(value)), usual_move(returns, i, j))) continue;
    jumps.push_back(fmt::format("{} {:+.1f}% on {}", returns.names[j], 100 * value, when(i)));
  }
  if (jumps.empty()) return;
  log.warn(
      "a split or a change of unit may lie behind {}; if so, correct the file or use adjusted "
      "prices",
      list(jumps));
}

void warn_of_counters(const Sample& returns, bool from_prices, Log& log) {
  const std::size_t width = returns.names.size();
  // Random walks pass this in fewer than one file in a thousand.
  const double enough = 10 + std::log2(static_cast<double>(width));
  std::vector<std::string> names;
  for (std::size_t j = 0; j < width; ++j) {
    double rises = 0, step = 0;
    for (std::size_t i = from_prices ? 0 : 1; i < returns.rows && step >= 0; ++i) {
      step =
          returns.values[i * width + j] - (from_prices ? 0 : returns.values[(i - 1) * width + j]);
      rises += step > 0;
    }
    if (step >= 0 && rises >= enough) names.push_back(returns.names[j]);
  }
  if (names.empty()) return;
  log.warn("{} only rises, as a count or a running total does{}", list(names),
           names.size() < width ? "; if it is no asset, pass " + advice("--exclude", names) : "");
}

}  // namespace lprisk::reader
