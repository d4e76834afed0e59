#include <algorithm>

#include <fmt/format.h>

#include <lprisk/experiments/studies/support/calls_claims.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>

namespace lprisk::experiments {

Frame reached(Frame rows) {
  std::erase_if(rows, [](const Row& row) { return !row.has("calls"); });
  return rows;
}

Check check_rate(const Frame& rows, std::string_view series, double predicted, double tolerance) {
  const Frame points = reached(select(rows, {{"series", series}}));
  if (points.size() < 2) return {fmt::format("{:g}", predicted), "too few points"};
  Check check = check_near(decay_exponent(points, "eps"), predicted, tolerance);
  if (static_cast<double>(points.size()) < kPointsToJudge) check.verdict = Verdict::reported;
  return check;
}

std::vector<Control> cost_controls(const Frame& rows, std::string_view ours) {
  const Frame references = reached(select(rows, {{"series", ours}}));
  std::vector<Control> controls;
  for (const char* name : kControls) {
    Measurement worst;
    Row place;
    for (const Row& row : select(rows, {{"series", name}})) {
      for (const Row& reference : select(references, row.only({"zstar", "eps"}))) {
        const Measurement times =
            ratio(Measurement::read(row, "calls"), Measurement::read(reference, "calls"));
        if (times.low(0.999) < worst.low(0.999)) continue;
        worst = times;
        place = row;
      }
    }
    Check check = check_between(worst, 0, 10);
    check.predicted += " x calls";
    check.measured += " at z* = " + place.text("zstar");
    controls.push_back({name, check});
  }
  return controls;
}

Claim ordering_claim(const Frame& table) {
  const Frame points = distinct(table, {"regime", "p", "zstar", "eps"});
  const auto ordered = [&](const Row& point) {
    const Frame rows = select(table, point);
    const auto calls = [&](const char* name) {
      return select(rows, {{"series", name}}).at(0).number("calls");
    };
    return calls("lower") <= calls("minimax") && calls("minimax") <= calls("measured") &&
           calls("measured") <= calls("upper");
  };
  const auto good = std::count_if(points.begin(), points.end(), ordered);
  return Claim::of_method("lower <= minimax <= measured <= upper",
                          check_all(static_cast<std::size_t>(good), points.size()));
}

}  // namespace lprisk::experiments
