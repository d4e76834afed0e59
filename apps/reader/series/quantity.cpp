// Tells prices from returns, and doubts their unit.
#include <lprisk/apps/reader/series/panel.hpp>

namespace lprisk::reader {
namespace {

/// What one asset's figures look like.
struct Shape {
  std::size_t count = 0;
  std::size_t negatives = 0;
  std::size_t first_negative = 0;
  std::size_t implausible = 0;  ///< as a return that is a fraction
  std::size_t above_one = 0;
  double least = std::numeric_limits<double>::infinity();
  double greatest = -least;
  /// From one positive figure to the next.
  std::size_t steps = 0;
  std::size_t small_steps = 0;  ///< within a factor of 2
  std::size_t calm_steps = 0;   ///< within a factor of 1.25
  double first = missing_cell;
  double previous = missing_cell;
  /// For von Neumann's ratio, about the first figure.
  double sum = 0;
  double squares = 0;
  double squared_steps = 0;

  void add(double value, std::size_t row, double plausible) {
    ++count;
    least = std::min(least, value);
    greatest = std::max(greatest, value);
    implausible += std::abs(value) > plausible;
    above_one += value > 1;
    if (negatives == 0) first_negative = row;
    negatives += value < 0;
    constexpr std::size_t enough_steps = 10'000;
    if (value <= 0 || steps == enough_steps) return;
    if (std::isnan(first)) {
      first = value;
    } else {
      ++steps;
      small_steps += value < 2 * previous && previous < 2 * value;
      calm_steps += value <= 1.25 * previous && previous <= 1.25 * value;
      sum += value - first;
      squares += (value - first) * (value - first);
      squared_steps += (value - previous) * (value - previous);
    }
    previous = value;
  }

  [[nodiscard]] bool large() const { return 2 * above_one > count; }

  [[nodiscard]] bool near_one() const { return least > 0.5 && greatest < 1.5; }

  /// Prices move in small steps. A stray negative among large ones is an error, not a return.
  [[nodiscard]] bool like_prices() const {
    const bool positive = negatives == 0 || (large() && negatives <= 1 + count / 20);
    return positive && steps > 0 && 10 * small_steps >= 7 * steps;
  }
  [[nodiscard]] bool like_returns() const { return negatives > 0 && !like_prices(); }

  /// The ratio is near 2 for independent draws, and near 0 for a random walk.
  [[nodiscard]] bool memoryless() const {
    return squared_steps > 1.3 * (squares - sum * sum / static_cast<double>(steps + 1));
  }
  /// Such as 1.02, 0.99, 1.01; or small figures that jump about, or are many and unrelated.
  [[nodiscard]] bool like_positive_returns() const {
    const bool around_one = near_one() && least < 1 && greatest > 1 && first != 1;
    if (greatest < 5 && 2 * calm_steps < steps) return true;
    return memoryless() && (around_one || (count >= 30 && greatest < 20));
  }
};

bool is_daily(const Panel& panel) {
  constexpr std::int64_t four_days = std::int64_t{4} * 86'400;
  return !panel.dates.empty() &&
         panel.dates.back().instant().first - panel.dates.front().instant().first <
             four_days * std::ssize(panel.dates);
}

std::vector<Shape> measure(const Panel& panel) {
  const double plausible = is_daily(panel) ? 0.1 : 0.25;
  std::vector<Shape> shapes(panel.width());
  for (std::size_t i = 0, rows = panel.rows(); i < rows; ++i) {
    for (std::size_t j = 0; j < shapes.size(); ++j) {
      if (!std::isnan(panel.at(i, j))) shapes[j].add(panel.at(i, j), i, plausible);
    }
  }
  return shapes;
}

bool clearly_prices(const std::vector<Shape>& shapes) {
  const auto alike = static_cast<std::size_t>(std::ranges::count_if(shapes, &Shape::like_prices));
  return 2 * alike >= shapes.size() && std::ranges::none_of(shapes, &Shape::like_returns) &&
         std::ranges::any_of(shapes, [](const Shape& shape) { return shape.greatest >= 0.5; }) &&
         !std::ranges::all_of(shapes, &Shape::like_positive_returns);
}

Quantity detect_quantity(const Panel& panel, const std::vector<Shape>& shapes) {
  if (panel.declared != Quantity::detect) return panel.declared;
  if (clearly_prices(shapes)) return Quantity::prices;
  const auto returns = std::ranges::find_if(shapes, &Shape::like_returns);
  if (returns == shapes.end()) {
    const bool gross = std::ranges::all_of(shapes, &Shape::near_one);
    fail("the figures may be prices or returns; pass --prices or --returns{}",
         gross ? " (from gross returns such as 1.02, first subtract 1)" : "");
  }
  const auto prices = std::ranges::find_if(shapes, [](const Shape& shape) {
    return shape.like_prices() && shape.large() && shape.negatives == 0;
  });
  if (prices != shapes.end()) {
    const auto j = static_cast<std::size_t>(returns - shapes.begin());
    fail(
        "{}: {} is negative, like a return, but {} looks like prices; pass --prices or --returns, "
        "or choose columns with --assets",
        panel.place(returns->first_negative, j), panel.at(returns->first_negative, j),
        quote(panel.names[static_cast<std::size_t>(prices - shapes.begin())]));
  }
  return Quantity::returns;
}

void check_units(const Panel& panel, const std::vector<Shape>& shapes, bool percent, Log& log) {
  std::vector<std::string> large;
  double greatest = 0;
  for (std::size_t j = 0; j < shapes.size(); ++j) {
    if (panel.origins[j].has_percent_signs) continue;
    const Shape& shape = shapes[j];
    greatest = std::max({greatest, shape.greatest, -shape.least});
    if (shape.least < -1 || 2 * shape.implausible > shape.count) large.push_back(panel.names[j]);
  }
  if (!percent && std::ranges::all_of(shapes, &Shape::near_one)) {
    log.warn("every return is near 100%; from gross returns such as 1.02, subtract 1");
  } else if (!percent && !large.empty()) {
    log.warn(
        "the returns of {} look like percent, but 1 is read as 100%; if they are, pass --percent",
        list(large, 3));
  }
  if (percent && greatest > 0 && greatest < 0.1) {
    log.warn("with --percent no return reaches 0.1%; they may be fractions already");
  }
}

}  // namespace

Quantity decide_quantity(const Panel& panel, const ReturnsRequest& request, Log& log) {
  const bool has_signs = std::ranges::any_of(panel.origins, &Origin::has_percent_signs);
  if (request.quantity == Quantity::prices) {
    if (has_signs) fail("the figures have percent signs, so they are not prices; drop --prices");
    return Quantity::prices;
  }
  const std::vector<Shape> shapes = measure(panel);
  const bool all_signs = std::ranges::all_of(panel.origins, &Origin::has_percent_signs);
  if (request.quantity == Quantity::detect && !request.percent && !all_signs) {
    if (detect_quantity(panel, shapes) == Quantity::prices) {
      if (!has_signs) return Quantity::prices;
      fail("only some columns have percent signs; pass --returns, or choose with --assets");
    }
  } else if (!all_signs && clearly_prices(shapes)) {
    log.warn("the figures look like prices, but are read as returns; see --prices");
    return Quantity::returns;
  }
  check_units(panel, shapes, request.percent, log);
  return Quantity::returns;
}

}  // namespace lprisk::reader
