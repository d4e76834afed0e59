#include <algorithm>

#include <fmt/format.h>

#include <lprisk/experiments/report/compare.hpp>

namespace lprisk::experiments {
namespace {

struct Entry {
  Measurement measured;
  bool optional = false;
};
using Entries = std::map<std::string, Entry>;

// A broken method's error may level off just at eps, so its calls can be anything from seed to
// seed. The claims judge such a control instead.
Entries by_key(const Study& study, const Frame& table) {
  Entries entries;
  for (const Row& row : table) {
    if (!row.has("log_se") || row.has("control")) continue;
    entries[row.only(study.keys).label()] = {Measurement::read(row, study.value), row.has("data")};
  }
  return entries;
}

void require_all(const Entries& some, const Entries& others, const char* owner,
                 Comparison& result) {
  for (const auto& [key, entry] : some) {
    if (entry.optional || others.contains(key)) continue;
    ++result.tests;
    result.disagreements.push_back(fmt::format("{}: only {} has this row", key, owner));
  }
}

}  // namespace

Comparison compare(const Study& study, const Frame& fresh, const Frame& reference, bool complete) {
  const Entries now = by_key(study, fresh);
  const Entries stored = by_key(study, reference);
  Comparison result;
  const auto test = [&](double chance, double level, const std::string& difference) {
    ++result.tests;
    if (chance >= level) return;
    result.disagreements.push_back(
        fmt::format("{} (p-value {:.1g} < {:.1g})", difference, chance, level));
  };

  const auto random_rows = std::count_if(
      now.begin(), now.end(), [](const auto& row) { return row.second.measured.log_se > 0; });
  const double row_level = kFalseAlarm / 2 / std::max(1.0, static_cast<double>(random_rows));
  std::vector<Measurement> ratios;
  for (const auto& [key, entry] : now) {
    if (!stored.contains(key)) continue;
    const Measurement& ours = entry.measured;
    const Measurement& theirs = stored.at(key).measured;
    test(agreement(ours, theirs), row_level,
         fmt::format("{}: {} is {:.6g}, but the reference has {:.6g}", key, study.value, ours.value,
                     theirs.value));
    if (ours.log_se > 0 && theirs.log_se > 0) ratios.push_back(ratio(ours, theirs));
  }
  if (study.independent_rows && !ratios.empty()) {
    const Measurement drift = pooled(ratios);
    test(agreement(drift, {1}), kFalseAlarm / 2,
         fmt::format("over {} rows, {} is on average {:.3g} times the reference's", ratios.size(),
                     study.value, drift.value));
  }
  if (complete) {
    require_all(now, stored, "this run", result);
    require_all(stored, now, "the reference", result);
  }
  return result;
}

}  // namespace lprisk::experiments
