#include <algorithm>
#include <cmath>
#include <numbers>

#include <lprisk/experiments/runner/study.hpp>
#include <lprisk/experiments/studies/support/search.hpp>

namespace lprisk::experiments {
namespace {

constexpr int kRungsPerDoubling = 4;
constexpr int kLastRung = 44 * kRungsPerDoubling;
constexpr double kRung = std::numbers::ln2 / kRungsPerDoubling;

// The runs at one budget. Errors are in multiples of eps.
struct Probe {
  int rung = 0;
  SampleSummary error;
  double calls = 0;
  int runs = 0;

  [[nodiscard]] bool suffices() const { return error.mean <= 1; }
};

Probe probe(const HardPair& pair, const Contender& method, int rung, int runs, std::uint64_t seed) {
  seed = derive_seed(seed, static_cast<std::uint64_t>(rung));
  std::array<std::vector<double>, 2> errors;
  double calls = 0;
  for (int n = 1;; ++n) {
    for (std::size_t sign = 0; sign < 2; ++sign) {
      const Result result = method(*pair.members[sign].oracle, std::exp(kRung * rung),
                                   derive_seed(seed, 2 * errors[sign].size() + sign));
      errors[sign].push_back(pair.members[sign].error(result.x[0]) / pair.eps);
      calls += static_cast<double>(result.calls.total());
    }
    if (n % 8 != 0 && n != runs) continue;
    const SampleSummary one = summarise(errors[0]);
    const SampleSummary other = summarise(errors[1]);
    // A few runs may agree by chance, so their deviation is taken to be at least eps / 2.
    const SampleSummary worse{std::max(one.mean, other.mean),
                              std::max({one.se, other.se, 0.5 / std::sqrt(n)})};
    if (n == runs || std::abs(worse.mean - 1) > 3.5 * worse.se) {
      return {rung, worse, calls / (2 * n), n};
    }
  }
}

}  // namespace

Measurement least_calls(const HardPair& pair, const Contender& method, int runs,
                        std::uint64_t seed) {
  Probe enough = probe(pair, method, 0, runs, seed);
  Probe far = enough;  // The last doubling at which the error was well above eps.
  while (!enough.suffices()) {
    if (enough.rung == kLastRung) throw std::runtime_error("no budget reached eps");
    if (enough.error.mean >= 1.4) far = enough;
    enough = probe(pair, method, enough.rung + kRungsPerDoubling, runs, seed);
  }
  for (int step = kRungsPerDoubling / 2; step > 0 && enough.rung > 0; step /= 2) {
    const Probe less = probe(pair, method, enough.rung - step, runs, seed);
    if (less.suffices()) enough = less;
  }
  // The delta method: the noise in the mean error, over the rate at which the error falls with the
  // logarithm of the budget. The spacing of the rungs adds to it.
  const double fall =
      std::max(far.error.mean - 1, 0.4) / (kRung * std::max(enough.rung - far.rung, 1));
  return {enough.calls, std::hypot(enough.error.se / fall, kRung / std::sqrt(12)),
          static_cast<double>(enough.runs)};
}

}  // namespace lprisk::experiments
