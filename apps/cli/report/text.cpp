#include <cerrno>
#include <cmath>
#include <system_error>

#include <fmt/format.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/apps/cli/report/holdings.hpp>
#include <lprisk/apps/cli/report/table.hpp>
#include <lprisk/apps/cli/report/text.hpp>
#include <lprisk/apps/cli/spelling.hpp>

namespace lprisk::cli {
namespace {

std::string count(double value) {
  if (!std::isfinite(value)) return "> 1e308";
  return value < 1e6 ? fmt::format("{:.0f}", value) : fmt::format("{:.2e}", value);
}

std::string fit_table(const models::Problem& problem, const FitDetails& fit) {
  Rows rows{{""}};
  for (const std::string& name : problem.names) rows.push_back({name});
  rows.insert(rows.end(),
              {{}, {"mean loss"}, {"semideviation"}, {"mean of the worst 5%"}, {"objective"}});
  const auto add_column = [&](const char* heading, const Outcome& outcome) {
    std::vector<double> cells = problem.decisions(outcome.x);
    cells.insert(cells.end(), {outcome.value.mean, outcome.value.semideviation, outcome.tail_loss,
                               outcome.value.objective});
    auto row = rows.begin();
    row->emplace_back(heading);
    for (const double cell : cells) {
      if ((++row)->empty()) ++row;
      row->push_back(figure(cell));
    }
  };
  add_column("risk-averse", fit.outcome);
  if (fit.risk_neutral) add_column("risk-neutral", *fit.risk_neutral);
  return aligned(rows, "<>>");
}

std::string order_table(const Report& report) {
  const Result& result = report.result;
  return aligned({{"order", figure(report.problem.decisions(result.x)[0])},
                  {"mean profit", figure(-result.mean)},
                  {"semideviation", figure(result.semideviation), "of the profit below its mean"},
                  {"objective", figure(result.objective), "c * semideviation - mean profit"}},
                 "<><");
}

std::string claim_of(const Guarantee& guarantee) {
  return fmt::format("Theorem {}{}: within {:.3g} of the optimum with probability {:.3g} or more",
                     guarantee.theorem, guarantee.stated_in_paper ? "" : ", extended",
                     guarantee.returned_eps, guarantee.returned_confidence);
}

std::string verdict(const Report& report) {
  const Result& result = report.result;
  Rows rows;
  if (!report.is_frontier()) {
    rows.push_back({"status", fmt::format("{}: {}", to_string(result.status),
                                          spelt_as_flags(result.message))});
    if (const std::optional<Proof>& proof = result.proof) {
      const std::string claim = report.portfolio && report.portfolio->allocation.ratio
                                    ? "no ratio is above " + figure(-proof->lower_bound)
                                    : "the optimum is at least " + figure(proof->lower_bound);
      rows.push_back({"proven", fmt::format("{}, a gap of {:.2g}", claim, proof->gap)});
    }
  }
  if (report.shared.method == Method::paper) {
    const bool in_full =
        result.status == Status::schedule_complete && report.shared.options.budget_scale >= 1;
    const char* why_not =
        in_full ? "none: see the warning" : "none: the theorem's budget was not run in full";
    rows.push_back({"guarantee", result.guarantee ? claim_of(*result.guarantee) : why_not});
  }
  if (report.fit && report.fit->ball_binds) {
    rows.push_back({"ball", "it binds: this is the best fit within the ball, not the best of all"});
  }
  rows.push_back({"effort", fmt::format("{} oracle calls in {:.3g} s, by method {}",
                                        result.calls.total(), result.seconds,
                                        words::name_of(words::kMethods, report.shared.method))});
  return aligned(rows, "<<");
}

}  // namespace

std::string to_text(const Report& report) {
  std::string text = fmt::format("{}\n{} scenarios from {}\n", report.heading(),
                                 report.problem.scenarios.rows(), output::one_line(report.data));
  if (report.fit) {
    text += fit_table(report.problem, *report.fit);
  } else {
    text += report.portfolio ? portfolio_tables(report) : order_table(report);
  }
  return report.scored ? text : text + verdict(report);
}

std::string to_text(const Plan& plan) {
  Rows rows{{"theorem", "variant", "stop", "z", "K", "T", "calls", "selection calls"}};
  bool extended = false;
  for (const auto& [request, schedule, z] : plan.theorems) {
    extended = extended || !schedule.stated_in_paper();
    rows.push_back(
        {fmt::format("{}{}", schedule.theorem(), schedule.stated_in_paper() ? "" : "*"),
         words::name_of(words::kVariants, request.variant),
         words::name_of(words::kStops, request.stop), fmt::format("{:.4g}", z),
         count(schedule.outer_iterations()), count(schedule.steps(z)), count(schedule.calls(z)),
         request.stop == Stop::simple ? count(schedule.selection_calls(z)) : "included"});
  }
  const auto& [request, schedule, z] = plan.theorems.front();
  const double m_z = schedule.direction_bound(z);
  std::string text = fmt::format(
      "The theorems' budgets for eps = {}, alpha = {}, alpha0 = {:g}, p = {}, c = {}\n"
      "D_V = {:.4g}, and M_z {} at z = {:.4g}\n{}\n",
      request.eps, request.alpha, request.alpha0, plan.risk.p, plan.risk.c, schedule.prox_radius(),
      std::isfinite(m_z) ? fmt::format("= {:.4g}", m_z) : "overflows", z,
      aligned(rows, "<<<>>>>>"));
  if (extended)
    text += "* The paper states it for p = 2. These figures follow from the same proof.\n";
  const std::optional<int> cheapest = plan.cheapest(false), in_all = plan.cheapest(true);
  if (!cheapest) return text + "Every budget is past 1e308, so none is named the cheapest.\n";
  text += fmt::format("Theorem {} is the cheapest.", *cheapest);
  if (in_all && in_all != cheapest) {
    text += fmt::format(" With the selection calls added, Theorem {} is.", *in_all);
  }
  return text + '\n';
}

void print_result(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

}  // namespace lprisk::cli
