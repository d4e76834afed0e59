#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <fstream>
#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <lprisk/verify/support/runner/report.hpp>

namespace lprisk::verify {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::array<std::string_view, 4> kKinds{"lemma", "theorem", "erratum", "claim"};
constexpr std::array<std::string_view, 3> kTitles{"Lemma ", "Theorem ", "Erratum E"};
constexpr std::array<std::string_view, 6> kWays{"exact",     "path",    "arithmetic",
                                                "frequency", "example", "counterexample"};
constexpr std::string_view kLetters = "epafxc";

std::string_view number_in(std::string_view statement) {
  const std::string_view tail = statement.substr(statement.find('_') + 1);
  return tail.find_first_not_of("0123456789") == std::string_view::npos ? tail : "";
}

std::size_t kind_of(std::string_view statement) {
  std::size_t kind = 0;
  while (kind < kTitles.size() && !statement.starts_with(kKinds[kind])) ++kind;
  return number_in(statement).empty() ? kTitles.size() : kind;
}

// "Lemma 5" from lemma_05, and "Joint convexity" from joint_convexity.
std::string title_of(std::string_view statement) {
  const std::size_t kind = kind_of(statement);
  if (kind < kTitles.size()) {
    return fmt::format("{}{}", kTitles[kind], std::stoi(std::string(number_in(statement))));
  }
  std::string title(statement);
  std::replace(title.begin(), title.end(), '_', ' ');
  title[0] = static_cast<char>(std::toupper(title[0]));
  return title;
}

struct Summary {
  std::span<const Finding> findings;
  int cases = 0;
  bool passed = true;
  const Tightest* tightest = nullptr;
  std::vector<std::string_view> ways = {};
  std::string letters = std::string(kWays.size(), '.');

  [[nodiscard]] std::string_view statement() const { return findings[0].check.statement; }
};

Summary summarise(std::span<const Finding> findings) {
  Summary summary{findings};
  std::set<std::size_t> ways;
  for (const Finding& finding : findings) {
    summary.cases += finding.cases;
    summary.passed = summary.passed && !finding.failure;
    ways.insert(static_cast<std::size_t>(finding.check.way));
    // A schedule's arithmetic is tight by design, and a frequency's ratio is an estimate.
    if (finding.check.way != Way::exact && finding.check.way != Way::path) continue;
    for (const Tightest& inequality : finding.inequalities) {
      if (summary.tightest == nullptr || inequality.ratio > summary.tightest->ratio) {
        summary.tightest = &inequality;
      }
    }
  }
  for (const std::size_t way : ways) {
    summary.ways.push_back(kWays.at(way));
    summary.letters[way] = kLetters[way];
  }
  return summary;
}

std::vector<Summary> by_statement(const std::vector<Finding>& findings) {
  std::vector<Summary> summaries;
  for (auto first = findings.begin(); first != findings.end();) {
    const auto last = std::find_if(first, findings.end(), [&](const Finding& finding) {
      return finding.check.statement != first->check.statement;
    });
    summaries.push_back(summarise({first, last}));
    first = last;
  }
  return summaries;
}

Json check_json(const Finding& finding) {
  Json inequalities = Json::array();
  for (const Tightest& inequality : finding.inequalities) {
    inequalities.push_back({{"name", inequality.name}, {"tightness", inequality.ratio}});
  }
  return {{"check", finding.check.name},
          {"way", kWays.at(static_cast<std::size_t>(finding.check.way))},
          {"cases", finding.cases},
          {"discarded", finding.discarded},
          {"passed", !finding.failure},
          {"counterexample", finding.counterexample ? Json(*finding.counterexample) : Json()},
          {"inequalities", inequalities}};
}

}  // namespace

bool comes_before(const Check& a, const Check& b) {
  return std::pair(kind_of(a.statement), a.statement) <
         std::pair(kind_of(b.statement), b.statement);
}

void print_table(const std::vector<Finding>& findings, const Settings& settings) {
  constexpr std::string_view kRow = "{:<18} {:<6} {:>7}  {:<6} {:>9}{}\n";
  fmt::print(kRow, "statement", "result", "cases", "ways", "tightness", "  of");
  for (const Summary& summary : by_statement(findings)) {
    const Tightest* tightest = summary.tightest;
    fmt::print(kRow, title_of(summary.statement()), summary.passed ? "ok" : "FAILED", summary.cases,
               summary.letters, tightest != nullptr ? fmt::format("{:.3f}", tightest->ratio) : "-",
               tightest != nullptr ? fmt::format("  {}", tightest->name) : "");
  }
  fmt::print("Ways: e exact, p path, a arithmetic, f frequency, x example, c counterexample.\n");
  const auto passed = std::count_if(findings.begin(), findings.end(),
                                    [](const Finding& finding) { return !finding.failure; });
  fmt::print("{} of {} checks passed with SEED={} CASES={}. Testing is not proof.\n", passed,
             findings.size(), settings.seed, settings.cases);
}

void write_json(const std::vector<Finding>& findings, const Settings& settings,
                const std::string& path) {
  Json statements = Json::array();
  for (const Summary& summary : by_statement(findings)) {
    Json checks = Json::array();
    for (const Finding& finding : summary.findings) checks.push_back(check_json(finding));
    const Tightest* tightest = summary.tightest;
    statements.push_back({{"statement", title_of(summary.statement())},
                          {"kind", kKinds.at(kind_of(summary.statement()))},
                          {"cases", summary.cases},
                          {"passed", summary.passed},
                          {"tightness", tightest != nullptr ? Json(tightest->ratio) : Json()},
                          {"tightest", tightest != nullptr ? Json(tightest->name) : Json()},
                          {"ways", summary.ways},
                          {"seed", settings.seed},
                          {"checks", checks}});
  }
  const std::string draft = path + ".part";
  std::ofstream file(draft);
  file << statements.dump(2) << '\n';
  file.close();
  if (!file) throw std::runtime_error("cannot write " + path);
  std::filesystem::rename(draft, path);
}

}  // namespace lprisk::verify
