// Between which rows returns are taken: across weekends and holidays, but not across a hole.
#include <lprisk/apps/reader/series/panel.hpp>

namespace lprisk::reader {
namespace {

// In days, from the last price before to the first after. Markets have closed for 13 days at the
// Chinese New Year. One asset that is still for longer than a week, while others trade, is suspect.
constexpr int longest_closure = 14;
constexpr int longest_holiday = 7;
constexpr int longest_daily_step = 4;

bool is_adjacent(const Period& period) { return period.end == period.start + 1; }

/// From each complete row to the next.
std::vector<Period> between_complete_rows(const Panel& panel, bool prices) {
  std::vector<Period> periods;
  periods.reserve(panel.rows());
  std::optional<std::uint32_t> last;
  for (std::uint32_t i = 0; i < panel.rows(); ++i) {
    if (prices && has_gap({&panel.values[i * panel.width()], panel.width()})) continue;
    if (last) periods.push_back({*last, i});
    last = i;
  }
  return periods;
}

/// How far apart the complete rows of a panel usually are.
class Rhythm {
 public:
  Rhythm(const Panel& panel, const std::vector<Period>& periods) : panel_(panel) {
    // Rows that are passed over lengthen a step, unless that is the rule, as for weekly prices
    // beside daily ones.
    const bool all = 3 * std::ranges::count_if(periods, is_adjacent) < std::ssize(periods);
    std::vector<int> steps;
    for (const Period& period : periods) {
      if (all || is_adjacent(period)) steps.push_back(days(period));
    }
    const auto quartile = [&](std::size_t k) {
      const auto place = steps.begin() + static_cast<std::ptrdiff_t>(k * (steps.size() - 1) / 4);
      std::ranges::nth_element(steps, place);
      return *place;
    };
    const int low = quartile(1), high = quartile(steps.size() < 3 ? 4 : 3);
    daily_ = high <= longest_daily_step;
    longest_ = daily_ ? 0 : high + std::max(3 * high / 4, 6 * (high - low));
    usual_ = high + high / 2;
  }

  [[nodiscard]] bool spans(const Period& period) const {
    if (is_adjacent(period)) return days(period) <= std::max(longest_, longest_closure);
    if (!daily_) return days(period) <= usual_;
    const double* first = &panel_.values[(period.start + 1) * panel_.width()];
    const bool all_closed = std::all_of(first, &panel_.values[period.end * panel_.width()],
                                        [](double v) { return std::isnan(v); });
    return days(period) <= (all_closed ? longest_closure : longest_holiday);
  }

 private:
  [[nodiscard]] int days(const Period& period) const {
    return panel_.dates[period.end].day_number() - panel_.dates[period.start].day_number();
  }

  const Panel& panel_;
  bool daily_;
  int longest_;  ///< between neighbouring rows
  int usual_;    ///< across rows with gaps
};

}  // namespace

Periods find_periods(const Panel& panel, bool prices, Bridge bridge) {
  const std::vector<Period> complete = between_complete_rows(panel, prices);
  std::optional<Rhythm> rhythm;
  if (!panel.dates.empty() && !panel.doubtful_dates && !complete.empty())
    rhythm.emplace(panel, complete);
  Periods periods;
  periods.taken.reserve(panel.rows());
  std::uint32_t next = prices ? 1 : 0;
  const auto take_steps_to = [&](std::size_t end) {
    for (; next <= end; ++next) periods.taken.push_back({next - prices, next});
  };
  for (const Period& period : complete) {
    take_steps_to(period.start);
    const bool adjacent = is_adjacent(period);
    if (bridge != Bridge::all && !adjacent && (bridge == Bridge::none || !rhythm)) continue;
    const bool hole = bridge != Bridge::all && rhythm && !rhythm->spans(period);
    if (hole) periods.holes.push_back(period);
    if (!prices || (hole && !adjacent)) continue;
    if (!hole) periods.taken.push_back(period);
    next = period.end + 1;
  }
  take_steps_to(panel.rows() - 1);
  return periods;
}

}  // namespace lprisk::reader
