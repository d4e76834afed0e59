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

// The runs at one budget.
struct Probe {
  int rung = 0;
  std::vector<double> errors;  // On the worse member, for each seed, in multiples of eps.
  double calls = 0;

  [[nodiscard]] bool suffices() const { return summarise(errors).mean <= 1; }
};

Probe probe(const HardPair& pair, const Contender& method, int rung, int runs, std::uint64_t seed) {
  std::array<Probe, 2> both{};
  for (std::size_t i = 0; i < both.size(); ++i) {
    const HardPair::Member& member = pair.members[i];
    both[i].rung = rung;
    for (int run = 0; run < runs; ++run) {
      const Result result = method(*member.oracle, std::exp(kRung * rung),
                                   derive_seed(seed, static_cast<std::uint64_t>(run)));
      both[i].errors.push_back(member.error(result.x[0]) / pair.eps);
      both[i].calls += static_cast<double>(result.calls.total()) / runs;
    }
  }
  return both[summarise(both[1].errors).mean > summarise(both[0].errors).mean ? 1 : 0];
}

// The delta method: the noise in the mean error, over the rate at which the error falls with the
// logarithm of the budget. That rate is an estimate too, which costs degrees of freedom.
Measurement with_uncertainty(const Probe& found, const Probe& low, const Probe& high) {
  std::vector<double> falls;
  falls.reserve(low.errors.size());
  for (std::size_t i = 0; i < low.errors.size(); ++i) {
    falls.push_back((low.errors[i] - high.errors[i]) / (kRung * (high.rung - low.rung)));
  }
  const SampleSummary fall = summarise(falls);
  const double freedom =
      1 / (1 / static_cast<double>(falls.size() - 1) + 2 * std::pow(fall.se / fall.mean, 2));
  return {found.calls, std::hypot(summarise(found.errors).se / fall.mean, kRung / std::sqrt(12)),
          1 + std::max(1.0, std::round(freedom))};
}

}  // namespace

Measurement least_calls(const HardPair& pair, const Contender& method, int runs,
                        std::uint64_t seed) {
  std::vector<Probe> doublings{probe(pair, method, 0, runs, seed)};
  if (doublings[0].suffices()) throw std::runtime_error("the least budget already reaches eps");
  while (!doublings.back().suffices()) {
    if (doublings.back().rung == kLastRung) throw std::runtime_error("no budget reached eps");
    doublings.push_back(probe(pair, method, doublings.back().rung + kRungsPerDoubling, runs, seed));
  }
  Probe found = doublings.back();
  for (int step = kRungsPerDoubling / 2; step > 0; step /= 2) {
    Probe less = probe(pair, method, found.rung - step, runs, seed);
    if (less.suffices()) found = std::move(less);
  }
  const Probe& quarter = doublings[doublings.size() - std::min<std::size_t>(3, doublings.size())];
  return with_uncertainty(found, quarter, doublings.back());
}

}  // namespace lprisk::experiments
