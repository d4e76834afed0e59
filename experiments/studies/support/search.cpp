#include <algorithm>
#include <cmath>
#include <numbers>

#include <lprisk/experiments/runner/study.hpp>
#include <lprisk/experiments/studies/support/search.hpp>

namespace lprisk::experiments {
namespace {

// The budgets that are tried form a ladder: rung r is 2^(r/4).
constexpr int kRungsPerDoubling = 4;
constexpr int kLastRung = 44 * kRungsPerDoubling;
constexpr double kRung = std::numbers::ln2 / kRungsPerDoubling;

// The runs at one budget, on one member.
struct Probe {
  int rung = 0;
  std::vector<double> errors;  // For each seed, in multiples of eps.
  std::vector<double> calls;

  [[nodiscard]] bool suffices() const { return summarise(errors).mean <= 1; }
};

using Prober = std::function<Probe(int rung)>;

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
  return {calls.value,
          std::hypot(summarise(found.errors).se / fall.mean, calls.log_se, kRung / std::sqrt(12)),
          1 + std::max(1.0, std::round(freedom))};
}

// From a budget that does not suffice to the next that does.
Root climb(const Prober& probe, Probe start) {
  std::vector<Probe> doublings{std::move(start)};
  while (!doublings.back().suffices()) {
    if (doublings.back().rung >= kLastRung) throw std::runtime_error("no budget reached eps");
    doublings.push_back(probe(doublings.back().rung + kRungsPerDoubling));
  }
  Probe found = doublings.back();
  for (int step = kRungsPerDoubling / 2; step > 0; step /= 2) {
    Probe less = probe(found.rung - step);
    if (less.suffices()) found = std::move(less);
  }
  const Probe& quarter = doublings[doublings.size() - std::min<std::size_t>(3, doublings.size())];
  return {found.rung, with_uncertainty(found, quarter, doublings.back())};
}

}  // namespace

Measurement least_calls(const HardPair& pair, const Contender& method, int runs,
                        std::uint64_t seed) {
  // The members take turns to raise the budget, until one accepts what the other has found.
  Root root;
  for (std::size_t turn = 0;; ++turn) {
    const HardPair::Member& member = pair.members[turn % 2];
    const Prober probe = [&](int rung) {
      Probe done{rung, {}, {}};
      for (int run = 0; run < runs; ++run) {
        const Result result = method(*member.oracle, std::exp(kRung * rung),
                                     derive_seed(seed, static_cast<std::uint64_t>(run)));
        done.errors.push_back(member.error(result.x[0]) / pair.eps);
        done.calls.push_back(static_cast<double>(result.calls.total()));
      }
      return done;
    };
    Probe start = probe(root.rung);
    if (!start.suffices()) {
      root = climb(probe, std::move(start));
    } else if (turn > 0) {
      return root.rung > 0 ? root.calls : arithmetic_mean(start.calls);
    }
  }
}

}  // namespace lprisk::experiments
