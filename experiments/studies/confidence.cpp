// Theorems 3 and 4: how often a whole run of Algorithm 2 fails, against its calls.
#include <cmath>

#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>
#include <lprisk/experiments/studies/support/market_variants.hpp>
#include <lprisk/experiments/studies/support/signs.hpp>

namespace lprisk::experiments {
namespace {

// The bisection starts at z = 2, and x settles near 0.35 z, with an error of z / 8. So the answer
// is within eps if the first turn goes left, and not if it goes right.
constexpr double kEps = 0.15;
constexpr double kSpikeMoment = 16;  // What the spike adds to E xi_+^4, however long the run.
constexpr double kSignMoment = 0.5;
constexpr double kEnoughFailures = 100;

// One run for each z is enough here, since the spike harms the slope and psi-hat far more than the
// gap. Three is the fewest estimates among which Algorithm 3 can outvote a bad one.
constexpr theory::Trajectories kRdaCounts{
    .start = 3, .runs = 1, .gaps = 1, .slopes = 3, .values = 3};

// The slope is 0.19 less the noise in a mean of T values of (0.35 xi)^2, so one spike whose square
// is 1.5 T turns it. This one's is twice that, and it is as frequent as the fourth moment allows:
// its chance among T samples is 16 / (9 T), a quarter of Cantelli's bound on a wrong turn.
Spike worst_spike(double steps) {
  const double square = 3 * steps;
  return {kSpikeMoment / (square * square), std::sqrt(square)};
}

// Each method meets the spike that is worst for its own T.
Frame count_failures(const Row& key, int most_runs, std::uint64_t seed) {
  const bool rda = key.text("series") == "rda";
  const EvenBudget plan{.scaled = {spiked_bet({}, kSpikeMoment + kSignMoment).constants},
                        .eps = kEps,
                        .variant = rda ? Variant::rda : Variant::plain,
                        .calls = key.number("budget"),
                        .step_factor = 6,
                        .counts = rda ? kRdaCounts : theory::Trajectories{},
                        .outer_iterations = 4,
                        .turns = key.text("series") == "coin" ? Turns::by_coin : Turns::by_slope};
  const auto steps = static_cast<double>(even_steps(plan, {}));
  const Spike spike = key.text("tails") == "heavy" ? worst_spike(steps) : Spike{};
  const Problem problem = spiked_bet(spike, kSpikeMoment + kSignMoment).problem;
  const Contender method = algorithm_2(plan);
  double runs = 0;
  double failures = 0;
  double calls = 0;
  for (; runs < most_runs && failures < kEnoughFailures; ++runs) {
    const Result result =
        method(problem, plan.calls, derive_seed(seed, static_cast<std::uint64_t>(runs)));
    failures += problem.gap(result.x) > kEps ? 1 : 0;
    calls += static_cast<double>(result.calls.total());
  }
  return {key.with(frequency(failures, runs).fields("value"))
              .with({{"calls", calls / runs},
                     {"steps", steps},
                     {"spike", spike.chance * steps},
                     {"failures", failures},
                     {"trials", runs}})};
}

std::vector<Cell> cells(const Settings& settings) {
  std::vector<Cell> all = market_variants::cells(settings);
  const int runs = settings.size(300, 30'000, 300'000);
  const auto add = [&](const char* tails, const char* series,
                       std::initializer_list<double> budgets) {
    for (const double budget : budgets) {
      const Row key{
          {"measure", "failure"}, {"tails", tails}, {"series", series}, {"budget", budget}};
      all.push_back({"confidence " + key.label(), 2e-8 * runs * budget,
                     [=](std::uint64_t seed) { return count_failures(key, runs, seed); }});
    }
  };
  add("light", "plain", {200, 300, 400, 600, 800, 1200, 1600});
  add("light", "rda", {600, 900, 1200, 1800, 2400, 3600});
  add("light", "coin", {200, 400, 800, 1600});
  add("heavy", "plain", {800, 1600, 3200, 6400, 12800});
  add("heavy", "rda", {800, 1600, 2300, 3200, 4500, 6400, 9000});
  return all;
}

Frame tabulate(const Frame& rows) {
  Frame table = select(rows, {{"measure", "failure"}});
  const Frame market = market_variants::tabulate(rows);
  table.insert(table.end(), market.begin(), market.end());
  return table;
}

std::vector<Claim> claims(const Frame& table) {
  const auto rate = [&](const char* tails, const char* series, double budget) {
    const Row key{{"tails", tails}, {"series", series}, {"budget", budget}};
    return Measurement::read(select(table, key).at(0), "value");
  };
  // Under Cantelli's bound, four times the calls make failures four times as rare.
  const auto beats_cantelli = [&](const char* tails, const char* series, double budget) {
    return check_between(ratio(rate(tails, series, budget), rate(tails, series, 4 * budget)), 16,
                         INFINITY);
  };
  std::vector<Claim> all{
      Claim::of_method("light, plain: fall in failures from 200 to 800 calls",
                       beats_cantelli("light", "plain", 200),
                       {{"coin", beats_cantelli("light", "coin", 200)}})
          .supporting(
              "With light tails, 4 times the calls cut failures far more than 4 times (Theorem 3)"),
      Claim::of_method("heavy, RDA: fall in failures from 1600 to 6400 calls",
                       beats_cantelli("heavy", "rda", 1600),
                       {{"plain variant", beats_cantelli("heavy", "plain", 1600)}})
          .supporting("With heavy tails, RDA does the same (Theorem 4)")};
  for (const double budget : {200, 400}) {
    all.push_back(Claim::finding(
        fmt::format("light, plain: fall in failures from {} to {} calls", budget, 2 * budget),
        ratio(rate("light", "plain", budget), rate("light", "plain", 2 * budget)),
        "more at each doubling"));
  }
  for (const double budget : {1600, 6400}) {
    all.push_back(
        Claim::finding(fmt::format("heavy, {} calls: failures of RDA over plain", budget),
                       ratio(rate("heavy", "rda", budget), rate("heavy", "plain", budget))));
  }
  for (Claim& claim : market_variants::claims(table)) all.push_back(std::move(claim));
  return all;
}

}  // namespace

Study confidence() {
  return {
      .name = "confidence",
      .title = "The high-probability variants",
      .caption =
          "Top: the share of whole runs of Algorithm 2 that miss eps, on a problem in which one "
          "wrong turn is fatal. On the right the loss has a rare spike, sized for each method and "
          "budget so that one turns the bisection the wrong way, with the same fourth moment "
          "throughout. A triangle is a 95% upper bound, where no run failed. RDA wins there, once "
          "failures are rare. Middle: on an ordinary market, at 250,000 calls, the gap that a "
          "share alpha of the runs exceed. The paper's variants keep their theorem's step rule and "
          "numbers of trajectories, and RDA only costs. Bottom, formulas: the calls that each "
          "theorem asks for on that market. Every measured run is far shorter, and has no "
          "guarantee.",
      .keys = {"measure", "tails", "series", "alpha", "budget"},
      .value = "value",
      .details = {"calls", "steps", "spike", "failures", "trials"},
      .newer_columns = {"budget", "steps", "spike", "failures", "trials"},
      .cells = cells,
      .tabulate = tabulate,
      .claims = claims};
}

}  // namespace lprisk::experiments
