#include <algorithm>

#include <fmt/core.h>

#include <lprisk/experiments/report/compare.hpp>

namespace lprisk::experiments {

Comparison compare(const Study& study, const Frame& fresh, const Frame& reference, bool complete) {
  std::map<std::string, Measurement> stored;
  for (const Row& row : reference) {
    if (row.has("log_se"))
      stored[row.only(study.keys).label()] = Measurement::read(row, study.value);
  }
  const auto random_rows =
      std::count_if(fresh.begin(), fresh.end(), [](const Row& row) { return row.has("runs"); });
  const double level = kFalseAlarm / std::max(1.0, static_cast<double>(random_rows));

  Comparison result;
  for (const Row& row : fresh) {
    if (!row.has("log_se")) continue;
    const std::string key = row.only(study.keys).label();
    const auto match = stored.find(key);
    if (match == stored.end() && (!complete || row.has("data"))) continue;
    ++result.rows;
    const Measurement now = Measurement::read(row, study.value);
    if (match == stored.end()) {
      result.disagreements.push_back(key + ": the reference has no such row");
    } else if (agreement(now, match->second) < level) {
      result.disagreements.push_back(fmt::format(
          "{}: {} is {:.6g}, but the reference has {:.6g} (p-value {:.1g} < {:.1g})", key,
          study.value, now.value, match->second.value, agreement(now, match->second), level));
    }
  }
  return result;
}

}  // namespace lprisk::experiments
