// Lemma 18. With Algorithm 3 over several trajectories, Lemma 7 holds with a T free of alpha.
// Assumes: Assumptions 1 and 2; Y holds every mean. Stated for p = 2, checked for every p.
#include <algorithm>

#include <lprisk/solver/robust_choice.hpp>
#include <lprisk/verify/support/plans.hpp>
#include <lprisk/verify/support/runs.hpp>
#include <lprisk/verify/support/truth/printed.hpp>
#include <lprisk/verify/support/truth/rda.hpp>

namespace lprisk::verify {

namespace {

// What Section 3.4.2 makes of run i: its average, and its possible hat-w and zeta.
struct Replica {
  Vec average;
  Vec gaps;
  Vec slopes;
};

Replica replicate(const Inner& inner, Effort effort, std::uint32_t i) {
  effort.streams.run = i;
  const Path path = walk(inner, effort);
  const std::size_t m2 = effort.rda.gaps;
  const std::size_t m3 = effort.rda.slopes;
  const auto xi =
      scenarios(inner.problem, effort.streams, detail::Purpose::gaps, effort.steps * m2);
  const auto xi_prime =
      scenarios(inner.problem, effort.streams, detail::Purpose::slopes, effort.steps * m3);
  std::vector<std::vector<Vec>> directions(m2);
  Vec slopes(m3);
  for (std::size_t t = 0; t < effort.steps; ++t) {
    const Vec& u = path.points[t];
    for (std::size_t j = 0; j < m2; ++j) {
      directions[j].push_back(inner.direction(u, xi[t * m2 + j]));
    }
    for (std::size_t j = 0; j < m3; ++j) {
      slopes[j] += inner.slopes(u).values[xi_prime[t * m3 + j]] / static_cast<double>(effort.steps);
    }
  }
  Vec gaps;
  for (const std::vector<Vec>& l : directions) gaps.push_back(inner.regret(path.points, l));
  return {path.output.average, possible_choices(gaps, 1e-11), possible_choices(slopes, 1e-11)};
}

}  // namespace

CHECK(lemma_18, algorithm_3, Way::exact) {
  const std::size_t count = test.integer("N", 1, 9);
  Vec estimates;
  // More than half are within 1 of the truth, 0. Whole numbers make ties likely.
  for (std::size_t j = 0; j < count; ++j) {
    estimates.push_back(2 * j <= count ? test.uniform("", -1, 1)
                                       : std::round(test.uniform("", -5, 5)));
  }
  std::reverse(estimates.begin(), estimates.end());
  test.show("estimates", estimates);
  const double chosen = estimates.at(robust_choice(estimates));
  test.at_most("the choice is within 3", std::abs(chosen), 3);
  for (const double w : estimates) {
    test.ordered("its radius is least", half_radius(estimates, chosen), half_radius(estimates, w));
  }
}

CHECK(lemma_18, majority_is_good, Way::exact) {
  const auto count = static_cast<double>(test.integer("N", 1, 300));
  test.at_most("at most half are good", binomial_cdf(count, 2.0 / 3, count / 2),
               std::exp(-count / 18));
}

CHECK(lemma_18, runs_section_3_4_2, Way::path, 10) {
  const Inner inner = draw_inner(test, {.gentle = true});
  Effort effort = draw_effort(test, inner);
  effort.variant = Variant::rda;
  effort.rda = {test.integer("m1", 1, 4), test.integer("m2", 1, 6), test.integer("m3", 1, 6)};
  const Output output = solve_inner(inner, effort);

  std::vector<Replica> runs;
  double least_gap = HUGE_VAL;
  for (std::uint32_t i = 0; i < effort.rda.runs; ++i) {
    least_gap = std::min(least_gap, runs.emplace_back(replicate(inner, effort, i)).gaps.back());
  }
  const auto explains = [&](const Replica& run) {
    const auto is_output = [&](double slope) { return std::abs(slope - output.slope) <= 1e-10; };
    return run.average == output.average && run.gaps[0] <= least_gap + 1e-10 &&
           std::any_of(run.slopes.begin(), run.slopes.end(), is_output);
  };
  test.holds("the output is run i*, with Algorithm 3's zeta",
             std::any_of(runs.begin(), runs.end(), explains));
}

// E |hat-S - S| as an exact sum over the samples of a short path.
CHECK(lemma_18, gap_estimate, Way::exact, 20) {
  const Inner inner = draw_inner(test);
  Effort effort = draw_effort(test, inner);
  effort.steps = 3;
  const Path path = walk(inner, effort);
  const Vec& probabilities = inner.problem.probabilities;
  const std::size_t n = probabilities.size();
  double mean_error = 0;
  for (std::size_t word = 0; word < n * n * n; ++word) {
    double probability = 1;
    std::vector<Vec> directions;
    for (std::size_t t = 0, rest = word; t < 3; ++t, rest /= n) {
      probability *= probabilities[rest % n];
      directions.push_back(inner.direction(path.points[t], rest % n));
    }
    mean_error += probability * std::abs(inner.regret(path.points, directions) - path.regret);
  }
  const Constants& k = inner.constants;
  const double m2 = printed::m2(k, inner.problem.risk, inner.z);
  test.at_most("E |hat-S - S|", mean_error,
               (k.norm_ratio + 1) * std::sqrt(2 * printed::d2(k) * m2 / 3));
}

CHECK(lemma_18, budget, Way::arithmetic) {
  const Plan plan = draw_plan(test, Variant::rda, Stop::simple);
  const double alpha = plan.request.alpha / plan.runs();
  test.at_most("Markov and Hoeffding for event A", plan.gap_failure(), alpha / 2);
  test.at_most("Markov and Hoeffding for event B", plan.slope_failure(), alpha / 2);
}

// The proof's level for event B: if most estimates are within r of the mean, the choice is within
// 3 r. Each estimate here is one sample, and r is the error of all but the spike.
CHECK(lemma_18, robust_slope, Way::frequency, 100, rejects(kOneEstimate, kOneSample)) {
  const double rare = test.uniform("probability of the spike", 0.15, 0.24);
  const Problem problem{.slopes = {{0}, {0}},
                        .offsets = {0, test.log_uniform("its height", 1, 10)},
                        .probabilities = {1 - rare, rare},
                        .risk = draw_risk(test)};
  const Inner inner{problem, problem.constants()};
  const Effort held_still{.start = inner.start(),
                          .variant = Variant::rda,
                          .rda = {.slopes = test.fault() == kOneEstimate ? 1U : 36U}};
  const Variable slopes = inner.slopes(inner.start());
  const auto noise = [&](const Output& output) { return std::abs(output.slope - slopes.mean()); };
  test.rarely_above("the noise in zeta", errors_of(test, inner, held_still, 100, noise),
                    3 * std::abs(slopes.values[0] - slopes.mean()), binomial_cdf(36, 1 - rare, 18));
}

}  // namespace lprisk::verify
