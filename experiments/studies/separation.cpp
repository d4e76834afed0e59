// The paper's central claim. Keeping z out of mirror descent lowers the calls from eps^-(2p+2) to
// max(z*, eps)^-(2p-2) eps^-2, and the bisection does this without knowing z*.
#include <algorithm>

#include <fmt/format.h>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/experiments/studies/support/calls_claims.hpp>
#include <lprisk/experiments/studies/support/complexity.hpp>
#include <lprisk/experiments/studies/support/contenders.hpp>
#include <lprisk/experiments/studies/support/signs.hpp>

namespace lprisk::experiments {
namespace {

// Each analysis gives a step for the worst point of the domain. A method multiplies it by one
// factor, whatever eps and z*. A larger factor lowers the method's line, and flattens its start.
// These leave the lines nearly straight from the first eps on.
struct Order {
  double p;
  double algorithm_factor;
  double joint_factor;
};
constexpr std::array kOrders{Order{2, 16, 1000}, Order{1.5, 4, 64}};
constexpr std::array kNoises{0.0, 0.5};
constexpr double kFirstEps = 0.125;
constexpr double kPointsPerDecade = 5;
constexpr double kTolerance = 0.15;

Contender contender(const std::string& series, const Order& order, EvenBudget plan) {
  plan.step_factor = series == "joint" ? order.joint_factor : order.algorithm_factor;
  if (series == "algorithm-2") return algorithm_2(plan);
  if (series == "joint") return prescribed_joint(plan);
  if (series == "joint-tuned") return tuned_joint();
  if (series == "adaptive") return adaptive();
  return control(series, plan, {order.p, 1});
}

// Roughly Algorithm 2's, or joint SMD's. They only plan the work.
double likely_calls(const std::string& series, double p, bool riskless, double eps) {
  if (series == "joint") return 100 * std::pow(kFirstEps / eps, 2 * p + 2);
  return riskless ? 2500 * std::pow(kFirstEps / eps, 2 * p) : 600 * std::pow(kFirstEps / eps, 2);
}

double cap_of(const std::string& series, const Settings& settings) {
  if (series == "algorithm-2") return 1e6 * settings.size(1, 60, 250);
  if (series == "joint") return 1e6 * settings.size(1, 16, 32);
  if (series == "joint-tuned") return 125e3;  // Its tuning makes hundreds of runs.
  return 125e3 * settings.size(1, 16, 16);
}

Cell point(const std::string& series, const Order& order, double noise, double eps,
           const Settings& settings) {
  const KnownProblem known = two_regimes(noise, order.p);
  const double cap = cap_of(series, settings);
  const double calls = std::min(cap, likely_calls(series, order.p, noise == 0, eps));
  const bool analysed = series == "algorithm-2" || series == "joint";
  const double most = analysed ? settings.size(8, 64, 256) : settings.size(8, 16, 16);
  const double seeds = std::round(std::clamp(settings.size(1, 5, 8) * 4e6 / calls, 4.0, most));
  const Row key{
      {"p", order.p}, {"zstar", rounded(known.z_star(), 3)}, {"eps", eps}, {"series", series}};
  return {"separation " + key.label(), 1e-7 * seeds * calls, [=](std::uint64_t seed) {
            const Contender method =
                contender(series, order, {.scaled = {known.constants}, .eps = eps});
            const Goal goal{{known.problem}, eps, static_cast<int>(seeds), cap};
            return Frame{
                key.with({{"seeds", seeds}}).with(least_calls(goal, method, seed).fields("calls"))};
          }};
}

std::vector<Cell> cells(const Settings& settings) {
  std::vector<std::string> names{"algorithm-2", "joint", "joint-tuned", "adaptive"};
  names.insert(names.end(), kControls.begin(), kControls.end());
  std::vector<Cell> all;
  for (const Order& order : kOrders) {
    for (const double noise : kNoises) {
      const int points = noise == 0 ? settings.size(2, 6, 7) : settings.size(4, 9, 11);
      for (const std::string& series : names) {
        for (int k = 0; k < points; ++k) {
          const double eps = rounded(kFirstEps * std::pow(10, -k / kPointsPerDecade), 3);
          all.push_back(point(series, order, noise, eps, settings));
        }
      }
    }
  }
  return all;
}

Frame tabulate(Frame rows) {
  for (Row& row : rows) {
    if (std::count(kControls.begin(), kControls.end(), row.text("series")) == 0) continue;
    row = row.with({{"control", "yes"}});
  }
  return rows;
}

void add_claims(const Frame& rows, double p, std::vector<Claim>& claims) {
  const auto add = [&](const Claim& claim, const char* statement) {
    claims.push_back(p == 2 ? claim.supporting(statement) : claim);
  };
  for (const Row& key : distinct(rows, {"zstar"})) {
    const Frame regime = select(rows, key);
    const bool riskless = key.number("zstar") == 0;
    const double rate = riskless ? 2 * p : 2;
    const std::string name = fmt::format("p = {}, z* = {}: exponent of ", p, key.text("zstar"));
    add(Claim::of_method(name + "Algorithm 2", check_rate(regime, "algorithm-2", rate, kTolerance),
                         {{"joint SMD", check_rate(regime, "joint", rate, kTolerance)}}),
        riskless ? "At z* = 0, Algorithm 2's calls grow as 1 / eps to the power 4 (Theorem 1)"
                 : "At z* > 0 Algorithm 2's power is 2, as for a plain mean (Theorem 1)");
    const Claim joint = Claim::of_method(
        name + "joint SMD", check_rate(regime, "joint", 2 * p + 2, kTolerance),
        {{"Algorithm 2", check_rate(regime, "algorithm-2", 2 * p + 2, kTolerance)}});
    if (riskless) {
      add(joint,
          "With z as a fourth variable, on the step of its analysis, the power is 6 (Section 2.2)");
    } else {
      claims.push_back(joint);
    }
  }

  const Frame ours = select(rows, {{"series", "algorithm-2"}});
  add(Claim::of_method(fmt::format("p = {}: points that Algorithm 2 reaches, in both regimes", p),
                       check_all(reached(ours).size(), ours.size()),
                       cost_controls(rows, "algorithm-2")),
      "The bisection reaches eps in both regimes, without being told z* (Lemmas 7 to 9)");

  for (const Row& key : distinct(rows, {"zstar"})) {
    const Frame points = reached(select(ours, key));
    if (points.empty()) continue;
    const Row& last = points.back();
    for (const char* series : {"joint-tuned", "adaptive"}) {
      const Row theirs = select(rows, last.only({"zstar", "eps"}).with({{"series", series}})).at(0);
      claims.push_back(Claim::finding(
          fmt::format("p = {}, z* = {}, eps = {}: Algorithm 2 over {}", p, key.text("zstar"),
                      last.text("eps"), series),
          ratio(Measurement::read(last, "calls"), Measurement::read(theirs, "calls"))));
    }
  }
}

std::vector<Claim> claims(const Frame& table) {
  std::vector<Claim> all;
  for (const Order& order : kOrders) add_claims(select(table, {{"p", order.p}}), order.p, all);
  return all;
}

}  // namespace

Study separation() {
  return {.name = "separation",
          .title = "What separating z buys",
          .caption =
              "Calls to reach a mean true error of eps, on a problem in two variables whose "
              "optimum is riskless (z* = 0) or not. Algorithm 2 and joint SMD take the steps of "
              "their analyses, each times one factor that serves every eps and both regimes. Their "
              "slopes are the paper's. Each control is Algorithm 2 with one part broken, and "
              "misses eps in at least one regime. A mark above a panel is a search that reached "
              "its cap, which is the table's column low. The slopes come from worst-case steps, "
              "and this problem is no worst case: "
              "joint SMD with steps tuned by the true error, and the library's adaptive method, "
              "need far fewer calls.",
          .keys = {"p", "zstar", "eps", "series"},
          .value = "calls",
          .details = {"seeds", "control"},
          .independent_rows = true,
          .cells = cells,
          .tabulate = tabulate,
          .claims = claims};
}

}  // namespace lprisk::experiments
