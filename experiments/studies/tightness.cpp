// How near each inequality came to equality, read from the report of lprisk-verify.
#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {
namespace {

// A row for the lemma, and one for each of its controls and inequalities. A schedule's arithmetic
// is tight by design, so it is left out. A frequency's ratio is a sample quantile over its level.
void add_lemma(const nlohmann::json& lemma, Frame& rows) {
  const Row name{{"statement", lemma.at("statement").get<std::string>()}};
  const bool passed = lemma.at("passed").get<bool>();
  rows.push_back(name.with({{"series", "lemma"}, {"passed", passed ? "yes" : "no"}}));
  for (const nlohmann::json& check : lemma.at("checks")) {
    const Row place = name.with({{"check", check.at("check").get<std::string>()}});
    for (const nlohmann::json& control : check.value("controls", nlohmann::json::array())) {
      rows.push_back(place.with({{"series", "control"},
                                 {"inequality", control.at("name").get<std::string>()},
                                 {"passed", control.at("rejected").get<bool>() ? "no" : "yes"}}));
    }
    const std::string way = check.at("way").get<std::string>();
    if (way != "exact" && way != "path" && way != "frequency") continue;
    const char* series = way == "frequency" ? "quantile" : "inequality";
    if (check.value("smoke_test", false)) series = "smoke test";
    for (const nlohmann::json& inequality : check.at("inequalities")) {
      rows.push_back(place.with({{"series", series},
                                 {"inequality", inequality.at("name").get<std::string>()},
                                 {"tightness", inequality.at("tightness").get<double>()}}));
    }
  }
}

Frame read_lemmas(const std::string& text, const std::string& path) {
  Frame rows;
  try {
    for (const nlohmann::json& statement : nlohmann::json::parse(text)) {
      if (statement.at("kind") == "lemma") add_lemma(statement, rows);
    }
  } catch (const nlohmann::json::exception& error) {
    throw InvalidInput(fmt::format("{} is not from lprisk-verify --json: {}", path, error.what()));
  }
  if (rows.empty()) throw InvalidInput(path + " reports on no lemma");
  return rows;
}

std::vector<Cell> cells(const Settings& settings) {
  if (settings.verification.empty()) {
    return {{"tightness skipped", 0.01, [](std::uint64_t) {
               return Frame{Row{{"skipped", "no verification report"}}};
             }}};
  }
  const std::string text = read_file(settings.verification);
  return {{"tightness " + hex_digest(text), 0.01,
           [rows = read_lemmas(text, settings.verification)](std::uint64_t) { return rows; }}};
}

std::vector<Claim> claims(const Frame& table) {
  const Frame lemmas = select(table, {{"series", "lemma"}});
  if (lemmas.empty())
    return {Claim::of_numbers("the lemmas' checks pass", {"all", "skipped", Verdict::unclear})};
  const std::vector<double> ratios =
      numbers(select(table, {{"series", "inequality"}}), "tightness");
  const auto above = [&](double level) {
    return static_cast<std::size_t>(
        std::count_if(ratios.begin(), ratios.end(), [&](double ratio) { return ratio > level; }));
  };
  const auto share = [&](const char* text, std::size_t count) {
    return Claim::of_numbers(text, {"", fmt::format("{} of {}", count, ratios.size())});
  };
  // The checks have controls of their own. They count as one, which fails if all of them do.
  const Frame faults = select(table, {{"series", "control"}});
  const std::size_t passed = select(faults, {{"passed", "yes"}}).size();
  const Control planted{fmt::format("{} planted faults", faults.size()),
                        {"none", fmt::format("{} pass", passed),
                         passed == 0 && !faults.empty() ? Verdict::fails : Verdict::holds}};
  const Check all_pass = check_all(select(lemmas, {{"passed", "yes"}}).size(), lemmas.size());
  return {Claim::of_method("the lemmas' checks pass", all_pass, {planted})
              .supporting("The lemmas pass their checks, once the errata are applied"),
          share("inequalities that came within 1% of equality", above(0.99)),
          share("inequalities that never reached half of their bound", ratios.size() - above(0.5))};
}

}  // namespace

Study tightness() {
  return {
      .name = "tightness",
      .title = "How near each lemma's bound comes to equality",
      .caption =
          "The largest ratio of left side to right side that lprisk-verify saw, over random cases "
          "and a short search that pushes it up. There is a mark for each inequality in a lemma's "
          "check, including steps of its proof. A ratio of 1 shows that the bound is attained. "
          "A smaller one is only a lower estimate of the worst case. For a claim about a "
          "probability, the mark is a sample quantile of the error over the level that is allowed, "
          "which for most is worked out from the problem's least constants. The smoke tests use "
          "the paper's own budgets, whose slack is so large that a broken method would pass them.",
      .keys = {"statement", "series", "check", "inequality"},
      .value = "tightness",
      .details = {"passed", "skipped"},
      .cells = cells,
      .claims = claims};
}

}  // namespace lprisk::experiments
