#include <algorithm>
#include <numbers>
#include <optional>

#include <lprisk/experiments/runner/study.hpp>
#include <lprisk/experiments/studies/support/search.hpp>

namespace lprisk::experiments {
namespace {

// The budgets that are tried form a ladder: rung r is 2^(r/4).
constexpr int kRungsPerDoubling = 4;
constexpr int kLastRung = 44 * kRungsPerDoubling;
constexpr double kRung = std::numbers::ln2 / kRungsPerDoubling;
// A larger error of the logarithm says no more, and its interval would overflow.
constexpr double kLargestSe = 3;

// The runs at one budget, on one member. They are made only as they are needed.
struct Probe {
  int rung = 0;
  std::vector<double> errors = {};  // For each seed, in multiples of eps.
  std::vector<double> calls = {};
  double total_error = 0;
};

struct Root {
  int rung = 0;
  Measurement calls;
};

// The delta method: the noise in the mean error, over the rate at which the error falls with the
// logarithm of the budget. That rate is an estimate too, which costs degrees of freedom.
// The spread of the calls between seeds and the spacing of the rungs add to the error.
Measurement with_uncertainty(const Probe& found, const Probe& low, const Probe& high) {
  std::vector<double> falls;
  falls.reserve(low.errors.size());
  for (std::size_t i = 0; i < low.errors.size(); ++i) {
    falls.push_back((low.errors[i] - high.errors[i]) / (kRung * (high.rung - low.rung)));
  }
  const SampleSummary fall = summarise(falls);
  const double freedom =
      1 / (1 / static_cast<double>(falls.size() - 1) + 2 * std::pow(fall.se / fall.mean, 2));
  const Measurement calls = arithmetic_mean(found.calls);
  const double log_se =
      std::hypot(summarise(found.errors).se / fall.mean, calls.log_se, kRung / std::sqrt(12));
  return {calls.value, std::min(log_se, kLargestSe), 1 + std::max(1.0, std::round(freedom))};
}

struct Climber {
  const Goal& goal;
  const Problem& member;
  const Contender& method;
  std::uint64_t seed;

  void run_until(Probe& probe, double total_error) const {
    while (static_cast<int>(probe.errors.size()) < goal.runs && probe.total_error <= total_error) {
      const Result result =
          method(member, std::exp(kRung * probe.rung), derive_seed(seed, probe.errors.size()));
      probe.total_error += probe.errors.emplace_back(member.gap(result.x) / goal.eps);
      probe.calls.push_back(static_cast<double>(result.calls.total()));
    }
  }

  // No error is negative, so a budget that is far too small shows it in a run or two.
  bool suffices(Probe& probe) const {
    run_until(probe, goal.runs);
    return probe.total_error <= goal.runs;
  }

  // From a budget that does not suffice to the next that does, if one does below the cap.
  [[nodiscard]] std::optional<Root> climb(Probe start) const {
    std::vector<Probe> doublings{std::move(start)};
    while (!suffices(doublings.back())) {
      const Probe& last = doublings.back();
      if (theory::mean({last.calls}) >= goal.cap) return std::nullopt;
      if (last.rung >= kLastRung) throw std::runtime_error("no budget reached eps");
      doublings.push_back({last.rung + kRungsPerDoubling});
    }
    Probe found = doublings.back();
    for (int step = kRungsPerDoubling / 2; step > 0; step /= 2) {
      Probe less{found.rung - step};
      if (suffices(less)) found = std::move(less);
    }
    Probe& quarter = doublings[doublings.size() - std::min<std::size_t>(3, doublings.size())];
    run_until(quarter, HUGE_VAL);
    return Root{found.rung, with_uncertainty(found, quarter, doublings.back())};
  }
};

}  // namespace

Measurement least_calls(const Goal& goal, const Contender& method, std::uint64_t seed) {
  // The members take turns to raise the budget, until all accept what one has found.
  Root root;
  for (std::size_t turn = 0, accepted = 0; accepted < goal.members.size(); ++turn, ++accepted) {
    const Climber climber{goal, goal.members[turn % goal.members.size()], method, seed};
    Probe start{root.rung};
    if (climber.suffices(start)) {
      if (root.rung == 0) root.calls = arithmetic_mean(start.calls);
      continue;
    }
    const std::optional<Root> higher = climber.climb(std::move(start));
    if (!higher) return {.value = goal.cap, .bound = Bound::lower};
    root = *higher;
    accepted = 0;
  }
  return root.calls;
}

}  // namespace lprisk::experiments
