#include <cerrno>
#include <cmath>
#include <numeric>
#include <system_error>

#include <fmt/format.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/apps/cli/report/text.hpp>
#include <lprisk/apps/cli/spelling.hpp>

namespace lprisk::cli {
namespace {

using Row = std::vector<std::string>;
using Rows = std::vector<Row>;

// In a terminal's cells, of which an East Asian character takes two. fmt pads by that measure.
std::size_t width_of(const std::string& text) {
  const std::size_t room = text.size() + 1;
  return room + text.size() - fmt::formatted_size("{:{}}", text, room);
}

// `sides` has < or > for each column. Rows may be short, and an empty one is a blank line.
std::string aligned(const Rows& rows, std::string_view sides) {
  std::vector<std::size_t> widths(sides.size());
  for (const Row& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], width_of(row[j]));
  }
  std::string text = "\n";
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t j = 0; j < row.size(); ++j) {
      const std::string padding(widths[j] - width_of(row[j]), ' ');
      line += "  " + (sides[j] == '<' ? row[j] + padding : padding + row[j]);
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string figure(double value) { return fmt::format("{:.7g}", value + 0.0); }

std::string count(double value) {
  if (!std::isfinite(value)) return "> 1e308";
  return value < 1e6 ? fmt::format("{:.0f}", value) : fmt::format("{:.2e}", value);
}

// The assets whose weights show at four decimals, largest first.
std::vector<std::size_t> holdings(const std::vector<double>& weights) {
  std::vector<std::size_t> held(weights.size());
  std::iota(held.begin(), held.end(), 0);
  std::erase_if(held, [&](std::size_t j) { return std::abs(weights[j]) < 5e-5; });
  std::stable_sort(held.begin(), held.end(),
                   [&](std::size_t a, std::size_t b) { return weights[a] > weights[b]; });
  return held;
}

std::string weights_table(const Report& report) {
  const std::vector<double>& x = report.result.x;
  Rows rows{{"asset", "weight"}};
  for (const std::size_t j : holdings(x)) {
    rows.push_back({report.problem.names[j], fmt::format("{:.4f}", x[j])});
  }
  if (const std::size_t others = x.size() + 1 - rows.size(); others > 0) {
    rows.push_back({fmt::format("({} other{})", others, others == 1 ? "" : "s"), "0.0000"});
  }
  return aligned(rows, "<>");
}

std::string frontier_table(const Report& report) {
  Rows rows{
      {"mean return", "semideviation", "objective", "proven gap", "status", "largest weights"}};
  for (const models::FrontierPoint& point : report.frontier) {
    const Result& at = point.result;
    std::vector<std::size_t> held = holdings(at.x);
    held.resize(std::min<std::size_t>(held.size(), 3));
    std::string largest;
    for (const std::size_t j : held) {
      largest +=
          fmt::format("{}{} {:.2f}", largest.empty() ? "" : ", ", report.problem.names[j], at.x[j]);
    }
    rows.push_back({fmt::format("{:.5e}", -at.mean), fmt::format("{:.5e}", at.semideviation),
                    fmt::format("{:.5e}", at.objective),
                    at.proof ? fmt::format("{:.1e}", at.proof->gap) : "-",
                    std::string(to_string(at.status)), largest});
  }
  return aligned(rows, ">>>><<");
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

std::string risk_table(const Report& report) {
  const Result& result = report.result;
  const Measure& measure = report.problem.measure;
  const std::string gain = report.is_portfolio() ? "return" : "profit";
  const std::string level = measure.threshold ? figure(-*measure.threshold) : "its mean";
  Rows rows;
  if (!report.is_portfolio()) {
    rows.push_back({"order", figure(report.problem.decisions(result.x)[0])});
  }
  rows.push_back({"mean " + gain, figure(-result.mean)});
  rows.push_back(
      {"semideviation", figure(result.semideviation), "of the " + gain + " below " + level});
  rows.push_back({"objective", figure(result.objective),
                  measure.with_mean ? "c * semideviation - mean " + gain : "c * semideviation"});
  return aligned(rows, "<><");
}

std::string claim_of(const Guarantee& guarantee) {
  return fmt::format("Theorem {}{}: within {:.3g} of the optimum with probability {:.3g} or more",
                     guarantee.theorem, guarantee.stated_in_paper ? "" : ", extended",
                     guarantee.returned_eps, guarantee.returned_confidence);
}

std::string verdict(const Report& report) {
  const Result& result = report.result;
  Rows rows;
  if (report.frontier.empty()) {
    rows.push_back({"status", fmt::format("{}: {}", to_string(result.status),
                                          spelt_as_flags(result.message))});
    if (result.proof) {
      rows.push_back({"proven", fmt::format("the optimum is at least {}, a gap of {:.2g}",
                                            figure(result.proof->lower_bound), result.proof->gap)});
    }
  }
  if (report.shared.method == Method::paper) {
    rows.push_back({"guarantee", result.guarantee
                                     ? claim_of(*result.guarantee)
                                     : "none: the theorem's budget was not run in full"});
  }
  if (report.fit && report.fit->ball_binds) {
    rows.push_back({"ball", "it binds: this is the best fit within the ball, not the best of all"});
  }
  rows.push_back(
      {"effort", fmt::format("{} oracle calls in {:.3g} s, by method {}", result.calls.total(),
                             result.seconds, name_of(kMethods, report.shared.method))});
  return aligned(rows, "<<");
}

}  // namespace

std::string to_text(const Report& report) {
  std::string text = fmt::format("{}, p = {}, c = {}\n{} scenarios from {}\n", report.title,
                                 report.shared.risk.p, report.shared.risk.c,
                                 report.problem.scenarios.rows(), output::one_line(report.data));
  if (report.fit) {
    text += fit_table(report.problem, *report.fit);
  } else if (!report.frontier.empty()) {
    text += frontier_table(report);
  } else {
    text += (report.is_portfolio() ? weights_table(report) : "") + risk_table(report);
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
         name_of(kVariants, request.variant), name_of(kStops, request.stop),
         fmt::format("{:.4g}", z), count(schedule.outer_iterations()), count(schedule.steps(z)),
         count(schedule.calls(z)),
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
