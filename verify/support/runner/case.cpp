#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <lprisk/verify/support/runner/record.hpp>
#include <lprisk/verify/support/truth/numerics.hpp>

namespace lprisk::verify {
namespace {

constexpr double kRounding = 1e-9;
constexpr double kFalseAlarm = 1e-9;

// The first 100 draws give the simplest value, the next 50 the low end, and the last 50 the high.
constexpr int kSimplest = 100;
double position(int draw) { return std::clamp((draw - 150) / 1000.0, 0.0, 1.0); }

double three_digits(double value) {
  if (value == 0) return 0;
  const double shift = std::pow(10, 2 - std::floor(std::log10(std::abs(value))));
  return std::round(value * shift) / shift;
}

double slack(double left, double right, double scale) {
  return kRounding * (std::abs(left) + std::abs(right) + scale);
}

void expect(Case::Record& record, bool holds, std::string_view name, double left,
            std::string_view relation, double right) {
  record.asserted = true;
  if (holds && std::isfinite(left) && std::isfinite(right)) return;
  throw Violated{fmt::format("{}: {:.10g} {} {:.10g} is false", name, left, relation, right)};
}

}  // namespace

std::string Case::Record::describe() const {
  std::string text;
  for (const Input& input : inputs) {
    if (input.name.empty()) continue;
    text += fmt::format("\n  {} = {}{:.6g}", input.name, input.word, fmt::join(input.values, ", "));
  }
  return text;
}

double Case::uniform(std::string_view name, double low, double high) {
  const int draw = record_.draw();
  const double raw = draw < kSimplest ? 0 : std::lerp(low, high, position(draw));
  const double value = std::clamp(three_digits(raw), low, high);
  show(name, {&value, 1});
  return value;
}

double Case::log_uniform(std::string_view name, double low, double high) {
  const int draw = record_.draw();
  const double raw = draw < kSimplest ? 1 : low * std::pow(high / low, position(draw));
  const double value = std::clamp(three_digits(raw), low, high);
  show(name, {&value, 1});
  return value;
}

std::size_t Case::integer(std::string_view name, std::size_t low, std::size_t high) {
  const std::size_t value =
      low + static_cast<std::size_t>(record_.draw()) * (high - low + 1) / kDrawLimit;
  record_.inputs.push_back({name, {static_cast<double>(value)}});
  return value;
}

std::size_t Case::choice(std::string_view name, std::initializer_list<std::string_view> words) {
  const std::size_t index = integer("", 0, words.size() - 1);
  record_.inputs.push_back({name, {}, std::data(words)[index]});
  return index;
}

std::uint64_t Case::seed() {
  const int high = record_.draw();
  const int value = high * kDrawLimit + record_.draw();
  record_.inputs.push_back({"seed", {static_cast<double>(value)}});
  return static_cast<std::uint64_t>(value);
}

void Case::show(std::string_view name, std::span<const double> values) {
  if (!name.empty()) record_.inputs.push_back({name, {values.begin(), values.end()}});
}

Fault Case::fault() const { return record_.fault; }

void Case::report(const Conclusion& conclusion) { record_.conclusion = conclusion; }

void Case::assume(bool condition) {
  if (!condition) throw Discarded{};
}

void Case::at_most(std::string_view name, double left, double right, double scale) {
  ordered(name, left, right, scale);
  // A right side near the rounding error would make the ratio noise.
  if (right > 1e-5 * scale) record_.ratios.push_back({name, std::max(left, 0.0) / right});
}

void Case::ordered(std::string_view name, double left, double right, double scale) {
  expect(record_, left <= right + slack(left, right, scale), name, left, "<=", right);
}

void Case::equal(std::string_view name, double left, double right, double scale) {
  expect(record_, std::abs(left - right) <= slack(left, right, scale), name, left, "==", right);
}

void Case::rounds_up(std::string_view name, double count, double real) {
  const auto up = [&](double factor) { return std::max(1.0, std::ceil(real * factor)); };
  expect(record_, up(1 - kRounding) <= count && count <= up(1 + kRounding), name, count, "== ceil",
         real);
}

void Case::holds(std::string_view name, bool condition) {
  record_.asserted = true;
  if (!condition) throw Violated{fmt::format("{}: false", name)};
}

void Case::rarely_above(std::string_view name, std::vector<double> errors, double level,
                        double probability) {
  const auto trials = static_cast<double>(errors.size());
  holds("there are enough trials for the test to be able to fail",
        least_probability(trials, trials, kFalseAlarm) > probability);
  double above = 0;
  for (const double error : errors) {
    expect(record_, true, name, error, "is finite, like", level);
    if (error > level) ++above;
  }
  if (least_probability(trials, above, kFalseAlarm) > probability) {
    throw Violated{fmt::format("{}: {} of {} errors pass {:.6g}, too many for probability {:.3g}",
                               name, above, trials, level, probability)};
  }
  std::sort(errors.begin(), errors.end());
  const double quantile = errors[static_cast<std::size_t>((1 - probability) * (trials - 1))];
  if (level > 0) record_.ratios.push_back({name, std::max(quantile, 0.0) / level});
}

void Case::occurs(std::string_view name, double count, double trials, double probability) {
  const bool fits = least_probability(trials, count, kFalseAlarm) <= probability &&
                    least_probability(trials, trials - count, kFalseAlarm) <= 1 - probability;
  expect(record_, fits, name, count / trials, "is near", probability);
}

}  // namespace lprisk::verify
