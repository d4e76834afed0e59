#include <algorithm>
#include <filesystem>
#include <fstream>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <lprisk/verify/support/runner/report.hpp>

namespace lprisk::verify {
namespace {

using Json = nlohmann::ordered_json;

void print_statements(const std::vector<Summary>& summaries) {
  constexpr std::string_view kRow = "{:<18} {:<6} {:>7}  {:<6}  {:<12} {:>9}{}\n";
  fmt::print(kRow, "statement", "result", "cases", "ways", "controls", "tightness", "  of");
  for (const Summary& summary : summaries) {
    std::string controls =
        summary.controls > 0 ? fmt::format("{}/{}", summary.rejected, summary.controls) : "-";
    if (summary.smoke_tests > 0) controls += fmt::format(", {} smoke", summary.smoke_tests);
    const Tightest* tightest = summary.tightest;
    fmt::print(kRow, summary.title, summary.passed ? "ok" : "FAILED", summary.cases,
               summary.letters, controls,
               tightest != nullptr ? fmt::format("{:.3f}", tightest->ratio) : "-",
               tightest != nullptr ? fmt::format("  {}", tightest->name) : "");
  }
  fmt::print("Ways: e exact, p path, a arithmetic, f frequency, x example, c counterexample.\n");
}

// These two give the rows of a table, and nothing if it has none.

std::string control_rows(const std::vector<Finding>& findings) {
  std::string rows;
  for (const Finding& finding : findings) {
    std::vector<std::string> verdicts;
    for (const Control& control : finding.controls) {
      verdicts.push_back(control.rejection ? fmt::format("{} ({})", control.fault, control.cases)
                                           : fmt::format("{} PASSED", control.fault));
    }
    if (finding.check.controls.smoke_test) verdicts.emplace_back("none: a smoke test");
    if (verdicts.empty()) continue;
    const std::string name = fmt::format("{}.{}", finding.check.statement, finding.check.name);
    rows += fmt::format("{:<26} {}\n", name, fmt::join(verdicts, ", "));
  }
  return rows;
}

std::string conclusion_rows(const std::vector<Summary>& summaries) {
  std::string rows;
  for (const Summary& summary : summaries) {
    if (!summary.conclusion) continue;
    const Conclusion& c = *summary.conclusion;
    rows += fmt::format("{:<10} {:>5} {:>12.3g} {:>6.3g} {:>9.1e} {:>10.3f} {:>8.3f} {:>15}\n",
                        summary.title, c.runs, c.starting_error, c.eps, c.fraction, c.frequency,
                        c.allowed_frequency,
                        c.least_fraction ? fmt::format("{:.1e}", *c.least_fraction) : "-");
  }
  return rows;
}

Json conclusion_json(const std::optional<Conclusion>& conclusion) {
  if (!conclusion) return {};
  return {
      {"runs", conclusion->runs},
      {"starting_error", conclusion->starting_error},
      {"eps", conclusion->eps},
      {"fraction", conclusion->fraction},
      {"frequency", conclusion->frequency},
      {"allowed_frequency", conclusion->allowed_frequency},
      {"least_fraction", conclusion->least_fraction ? Json(*conclusion->least_fraction) : Json()}};
}

Json check_json(const Finding& finding) {
  Json inequalities = Json::array();
  for (const Tightest& inequality : finding.inequalities) {
    inequalities.push_back({{"name", inequality.name}, {"tightness", inequality.ratio}});
  }
  Json controls = Json::array();
  for (const Control& control : finding.controls) {
    controls.push_back({{"name", control.fault},
                        {"rejected", control.rejection.has_value()},
                        {"cases", control.cases},
                        {"reason", control.rejection ? Json(*control.rejection) : Json()}});
  }
  return {{"check", finding.check.name},
          {"way", name_of(finding.check.way)},
          {"cases", finding.cases},
          {"discarded", finding.discarded},
          {"passed", !finding.failure},
          {"counterexample", finding.counterexample ? Json(*finding.counterexample) : Json()},
          {"inequalities", inequalities},
          {"controls", controls},
          {"smoke_test", finding.check.controls.smoke_test}};
}

}  // namespace

void print_table(const std::vector<Finding>& findings, const Settings& settings) {
  const std::vector<Summary> summaries = by_statement(findings);
  print_statements(summaries);
  if (const std::string rows = control_rows(findings); !rows.empty()) {
    fmt::print("\n{:<26} broken methods rejected (at which case)\n{}", "check", rows);
  }
  if (const std::string rows = conclusion_rows(summaries); !rows.empty()) {
    fmt::print(
        "\nwhole runs  runs  start error    eps  fraction  above eps  allowed  least fraction\n{}",
        rows);
  }
  const auto passed = std::count_if(findings.begin(), findings.end(),
                                    [](const Finding& finding) { return !finding.failure; });
  fmt::print("\n{} of {} checks passed with SEED={} CASES={}. Testing is not proof.\n", passed,
             findings.size(), settings.seed, settings.cases);
}

void write_json(const std::vector<Finding>& findings, const Settings& settings,
                const std::string& path) {
  Json statements = Json::array();
  for (const Summary& summary : by_statement(findings)) {
    Json checks = Json::array();
    for (const Finding& finding : summary.findings) checks.push_back(check_json(finding));
    const Tightest* tightest = summary.tightest;
    statements.push_back({{"statement", summary.title},
                          {"kind", summary.kind},
                          {"cases", summary.cases},
                          {"passed", summary.passed},
                          {"tightness", tightest != nullptr ? Json(tightest->ratio) : Json()},
                          {"tightest", tightest != nullptr ? Json(tightest->name) : Json()},
                          {"ways", summary.ways},
                          {"seed", settings.seed},
                          {"checks", checks},
                          {"controls", summary.controls},
                          {"controls_rejected", summary.rejected},
                          {"smoke_tests", summary.smoke_tests},
                          {"end_to_end", conclusion_json(summary.conclusion)}});
  }
  const std::string draft = path + ".part";
  std::ofstream file(draft);
  file << statements.dump(2) << '\n';
  file.close();
  if (!file) throw std::runtime_error("cannot write " + path);
  std::filesystem::rename(draft, path);
}

}  // namespace lprisk::verify
