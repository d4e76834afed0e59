#include <algorithm>
#include <array>
#include <cmath>

#include <lprisk/solver/adaptive/gap/confidence.hpp>
#include <lprisk/solver/adaptive/gap/excess.hpp>
#include <lprisk/solver/adaptive/gap/probe.hpp>
#include <lprisk/solver/adaptive/gap/replicates.hpp>
#include <lprisk/solver/adaptive/gap/upper.hpp>

namespace lprisk::detail {
namespace {

constexpr std::size_t kReplicates = 6;
// The calls of one more side go on short trials of the lower side, which tune its steering.
constexpr std::size_t kPasses = 2 * kReplicates + 1;
constexpr double kTuningDepth = 2;
constexpr double kClearlyBetter = 4;
constexpr std::size_t kBatch = 32;  // Larger ones overshoot at a kink.

using Gaps = std::array<double, kReplicates>;

struct Trial {
  ProxFunction prox;
  Steering steering;
  double slack = 0;
};

// Half of alpha is for missing an event altogether, and half for the replicates' mean. An event
// that is expected this many times is missed with that probability at most.
double occurrences_needed(double alpha) { return std::log(2 / alpha); }

// The upper side less the lower one, at the z that suits all the upper sides together.
Gaps gaps_of(const std::array<UpperSums, kReplicates>& uppers,
             const std::array<LowerSums, kReplicates>& lowers, const Risk& risk) {
  double usual = 0;
  for (const UpperSums& upper : uppers) {
    usual = join_norms(1, usual, 1.0 / kReplicates, upper.norm, risk.p);
  }
  Gaps gaps{};
  for (std::size_t j = 0; j < kReplicates; ++j) {
    gaps[j] = uppers[j].value(risk, usual) - lowers[j].value;
  }
  return gaps;
}

double even_samples_needed(double rarest_event, double alpha) {
  return std::ceil(occurrences_needed(alpha) / rarest_event / kReplicates);
}

}  // namespace

double calls_to_cover(double rarest_event, double alpha) {
  const double even = even_samples_needed(rarest_event, alpha);
  return std::max<double>(
      kLeastBoundCalls,
      2 * Probe::kCalls + kPasses * std::ceil(even / (1 - 1.0 / Taper::kSamplesPerFalling)));
}

BoundOutcome bound_gap(const Saddle& saddle, const ProxFunction& learned, ConstVector x,
                       const BoundRequest& request, Monitor& monitor) {
  const Risk& risk = saddle.lifting.risk();
  const auto sampler_for = [&](std::size_t run) {
    const Streams streams{request.streams.seed, request.streams.outer,
                          static_cast<std::uint32_t>(run)};
    return Sampler(saddle, x.size(), 1, streams.engine(Purpose::bound), "the bound on the gap");
  };
  BoundOutcome outcome;
  Sampler pilot = sampler_for(kReplicates);
  Sampler echo = pilot;
  const Probe probe = probe_at(saddle, x, pilot, echo);
  if (!probe.replays) outcome.replay = Replay::none;

  const std::uint64_t samples = (request.calls - 2 * Probe::kCalls) / kPasses;
  const std::size_t batch =
      std::min(pilot.piece(), std::max(kBatch, saddle.oracle.preferred_batch()));
  const double even = std::min(even_samples_needed(request.rarest_event, request.alpha),
                               static_cast<double>(samples));
  const Taper taper(samples, probe.depth(samples), batch, static_cast<std::uint64_t>(even));
  Watch watch(monitor);
  // A short run of the lower side tunes the step, and a longer one shows how tight it then is.
  const auto try_out = [&](const ProxFunction& prox, std::uint64_t calls) {
    Trial trial{prox, probe.steering};
    for (const Taper& part : {Taper(calls / 3, kTuningDepth, batch),
                              Taper(calls - calls / 3, probe.depth(calls), batch)}) {
      trial.slack =
          std::abs(sample_lower(saddle, prox, x, trial.steering, part, pilot, watch).slack);
    }
    return trial;
  };
  // Subgradients without noise teach the search a poor metric. Then the domain's own does better.
  Trial chosen = try_out(learned, samples / 2);
  Trial own = try_out(ProxFunction(saddle.domain, x), samples - samples / 2);
  if (kClearlyBetter * own.slack < chosen.slack) chosen = std::move(own);
  outcome.calls = pilot.calls() + echo.calls();

  std::array<UpperSums, kReplicates> uppers;
  std::array<LowerSums, kReplicates> lowers;
  double mean = chosen.steering.profile.mean;
  bool halted = watch.halted().has_value();
  for (std::size_t j = 0; j < kReplicates && !halted; ++j) {
    Sampler above = sampler_for(j);
    Sampler below = above;
    Watch above_watch(monitor);
    uppers[j] = sample_upper(x, mean, risk.p, taper, above, above_watch);
    Watch below_watch(monitor);
    lowers[j] = sample_lower(saddle, chosen.prox, x, chosen.steering, taper, below, below_watch);
    halted = above_watch.halted() || below_watch.halted();
    outcome.tilt += lowers[j].tilt / kReplicates;
    mean = uppers[j].level;
    outcome.calls += above.calls() + below.calls();
    if (probe.replays && above.engine() != below.engine()) {
      outcome.replay = Replay::draws_depend_on_x;
    }
  }
  if (halted) return {.bound = std::nullopt, .calls = outcome.calls};

  const Gaps gaps = gaps_of(uppers, lowers, risk);
  const double gap = upper_confidence_bound(gaps, request.alpha / 2);
  outcome.mean = theory::mean({gaps});
  outcome.bound = {.gap = std::isnan(gap) ? HUGE_VAL : std::max(gap, 0.0),
                   .confidence = 1 - request.alpha,
                   .rarest_event = occurrences_needed(request.alpha) /
                                   static_cast<double>(kReplicates * taper.even_samples()),
                   .samples = kReplicates * samples};
  return outcome;
}

}  // namespace lprisk::detail
