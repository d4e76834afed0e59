#include <algorithm>
#include <exception>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/rda/rda.hpp>
#include <lprisk/solver/robust_choice.hpp>

namespace lprisk::detail {
namespace {

struct Candidate {
  InnerResult result;
  double gap = 0;  // hat-w_i
  std::exception_ptr error;
};

Run numbered_run(const Stage& stage, std::size_t i) {
  Run run = stage.run;
  run.streams.run = static_cast<std::uint32_t>(i);
  run.slope_samples = SlopeSamples::shared;  // This slope is not used, so it costs no calls.
  return run;
}

// Run i, with m2 independent estimates of its gap.
void run_candidate(const Saddle& saddle, const Stage& stage, std::size_t i, Monitor& monitor,
                   Candidate& candidate) {
  const Run run = numbered_run(stage, i);
  InnerResult& result = candidate.result;
  result.stepper = stage.stepper->clone();
  Direction l{result.stepper->point().x};
  Sampler sampler = make_sampler(saddle, run, l.x.size(), Purpose::gaps);
  std::vector<GapEstimate> estimates(stage.rda.gaps);
  result.run = mirror_descent(saddle, run, *result.stepper, monitor,
                              [&](const Point& u, const Direction&, double weight) {
                                for (GapEstimate& estimate : estimates) {
                                  sampler.direction(u, stage.rda.batch, l);
                                  estimate.add(u, l, weight);
                                }
                              });
  result.run.calls.gaps = sampler.calls();
  std::vector<double> gaps(estimates.size());
  for (std::size_t j = 0; j < gaps.size(); ++j) {
    gaps[j] = estimates[j].value(saddle.domain, stage.stepper->y_range());
  }
  candidate.gap = gaps[robust_choice(gaps)];
}

// m3 independent estimates of zeta along run i, and Algorithm 3's choice among them.
void estimate_slope(const Saddle& saddle, const Stage& stage, std::size_t i, Monitor& monitor,
                    RunResult& result) {
  const Run run = numbered_run(stage, i);
  Sampler xi_prime = make_sampler(saddle, run, result.average.x.size(), Purpose::slopes);
  std::vector<double> slopes(stage.rda.slopes);
  double weight_sum = 0;
  const RunResult replay = mirror_descent(saddle, run, *stage.stepper->clone(), monitor,
                                          [&](const Point& u, const Direction&, double weight) {
                                            for (double& slope : slopes)
                                              slope += weight * xi_prime.slope(u, stage.rda.batch);
                                            weight_sum += weight;
                                          });
  result.slope = slopes[robust_choice(slopes)] / weight_sum;
  result.calls += {.slopes = xi_prime.calls(), .replay = replay.calls.steps};
  result.halted = replay.halted;
}

}  // namespace

void GapEstimate::add(const Point& u, const Direction& l, double weight) {
  if (sum_.x.empty()) sum_.x.resize(l.x.size());
  for (std::size_t i = 0; i < l.x.size(); ++i) sum_.x[i] += weight * l.x[i];
  sum_.y += weight * l.y;
  sum_.lambda += weight * l.lambda;
  along_path_ += weight * (dot(l.x, u.x) + l.y * u.y + l.lambda * u.lambda);
  weight_ += weight;
}

double GapEstimate::value(const Domain& domain, Interval y_range) const {
  std::vector<double> x(sum_.x.size());
  domain.minimise_linear(sum_.x, x);
  const double least = dot(sum_.x, x) + std::min(sum_.y * y_range.low, sum_.y * y_range.high) +
                       std::min(sum_.lambda, 0.0);
  return (along_path_ - least) / weight_;
}

InnerResult run_with_rda(const Saddle& saddle, const Stage& stage, int threads, Monitor& monitor) {
  std::vector<Candidate> candidates(stage.rda.runs);
#pragma omp parallel for num_threads(threads) schedule(static, 1) if (threads > 1)
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    try {
      run_candidate(saddle, stage, i, monitor, candidates[i]);
    } catch (...) {  // An exception may not leave a parallel region.
      candidates[i].error = std::current_exception();
    }
  }

  CallCounts calls;
  std::optional<Status> halted;
  std::size_t best = 0;  // i*
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (candidates[i].error) std::rethrow_exception(candidates[i].error);
    const RunResult& run = candidates[i].result.run;
    calls += run.calls;
    if (run.halted) halted = run.halted;
    if (!run.halted && candidates[i].gap < candidates[best].gap) best = i;
  }

  InnerResult result = std::move(candidates[best].result);
  result.run.calls = calls;
  result.run.halted = halted;
  if (!halted) estimate_slope(saddle, stage, best, monitor, result.run);
  return result;
}

}  // namespace lprisk::detail
