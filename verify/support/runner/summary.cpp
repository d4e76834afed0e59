#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include <fmt/format.h>

#include <lprisk/verify/support/runner/summary.hpp>

namespace lprisk::verify {
namespace {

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

Summary summarise(std::span<const Finding> findings) {
  const std::string_view statement = findings[0].check.statement;
  Summary summary{findings, title_of(statement), kKinds.at(kind_of(statement))};
  std::set<std::size_t> ways;
  for (const Finding& finding : findings) {
    summary.cases += finding.cases;
    summary.passed = summary.passed && !finding.failure;
    ways.insert(static_cast<std::size_t>(finding.check.way));
    for (const Control& control : finding.controls) {
      ++summary.controls;
      if (control.rejection) ++summary.rejected;
    }
    if (finding.check.controls.smoke_test) ++summary.smoke_tests;
    if (finding.conclusion) summary.conclusion = finding.conclusion;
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

}  // namespace

bool comes_before(const Check& a, const Check& b) {
  return std::pair(kind_of(a.statement), a.statement) <
         std::pair(kind_of(b.statement), b.statement);
}

std::string_view name_of(Way way) { return kWays.at(static_cast<std::size_t>(way)); }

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

}  // namespace lprisk::verify
