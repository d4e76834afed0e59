#include <algorithm>
#include <chrono>

#include <fmt/format.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/experiments/commands.hpp>
#include <lprisk/experiments/report/compare.hpp>
#include <lprisk/experiments/report/figure.hpp>
#include <lprisk/experiments/report/page.hpp>
#include <lprisk/experiments/report/stored.hpp>
#include <lprisk/experiments/runner/cluster.hpp>
#include <lprisk/experiments/runner/launcher.hpp>
#include <lprisk/experiments/runner/sweep.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {
namespace {

namespace fs = std::filesystem;

std::vector<Study> chosen(const std::vector<std::string>& names) {
  std::vector<Study> studies = catalogue();
  std::erase_if(studies, [&](const Study& study) {
    return !names.empty() && std::find(names.begin(), names.end(), study.name) == names.end();
  });
  return studies;
}

void prepare_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error)
    throw InvalidInput(fmt::format("cannot make {}: {}", folder.string(), error.message()));
  output::require_writable(folder / "manifest.json");
}

// Finds, before the long part, whatever would make it go to waste. Returns the reference tables.
std::vector<Stored> prepare(const Request& request, const std::vector<Study>& studies) {
  require_gnuplot();
  std::vector<Stored> references;
  if (!request.reference.empty()) references = read_tables(request.reference, studies);
  prepare_folder(request.out);
  if (!request.refresh.empty()) prepare_folder(request.refresh);
  if (!references.empty() && fs::equivalent(request.out, request.reference)) {
    throw InvalidInput("--out would overwrite the tables of --reference; use --refresh to do that");
  }
  return references;
}

std::string command_for(const Study& study, const Settings& settings) {
  std::string command = fmt::format("lprisk-study run {} --profile {} --seed {}", study.name,
                                    settings.profile_name(), settings.seed);
  if (study.name == "real-data" && !settings.data.empty()) command += " --data PRICES.csv";
  if (study.name == "tightness") command += " --verification verify.json";
  return command;
}

void check_against(const Stored& reference, const Settings& settings, Section& section) {
  const auto [tests, disagreements] =
      compare(section.study, section.table, reference.table,
              reference.current && settings.profile == Profile::standard);
  for (const std::string& line : disagreements) {
    fmt::print(stderr, "{}: {}\n", section.study.name, line);
  }
  const std::string text = "agreement with the reference data";
  section.claims.push_back(
      Claim::of_numbers(text, tests == 0 ? Check{"", "nothing to compare"}
                                         : check_all(tests - disagreements.size(), tests)));
}

// A figure with a skipped part does not replace one that is already there.
void publish(const Section& section, const Request& request) {
  const Study& study = section.study;
  const bool skipped = std::any_of(section.table.begin(), section.table.end(),
                                   [](const Row& row) { return row.has("skipped"); });
  if (skipped && fs::exists(table_path(request.refresh, study))) {
    fmt::print(stderr, "{}: left as it is in {}, since this run skipped a part of it\n", study.name,
               request.refresh.string());
    return;
  }
  for (const char* ending : {".csv", ".svg"}) {
    output::write_file(request.refresh / (study.name + ending),
                       read_file(request.out / (study.name + ending)));
  }
}

}  // namespace

int list_studies() {
  for (const Study& study : catalogue()) fmt::print("{:18}{}\n", study.name, study.title);
  return 0;
}

int run_studies(const Request& request) {
  const auto start = std::chrono::steady_clock::now();
  const std::vector<Study> studies = chosen(request.names);
  const bool root = cluster::rank() == 0;
  const std::vector<Stored> references = root ? prepare(request, studies) : std::vector<Stored>();
  const std::vector<Statement> statements = read_verification(request.settings.verification);
  const unsigned threads = choose_threads(request.threads);
  const auto [tables, resumed] = sweep(studies, request.settings, request.out / "cells", threads);
  if (!root) return 0;

  std::vector<Section> sections;
  bool failed = false;
  for (std::size_t i = 0; i < studies.size(); ++i) {
    const Study& study = studies[i];
    output::write_file(table_path(request.out, study), to_csv(tables[i], study.columns()));
    draw(study.name, request.out);
    Section& section = sections.emplace_back(
        Section{study, tables[i], study.claims(tables[i]), command_for(study, request.settings)});
    if (!references.empty()) check_against(references[i], request.settings, section);
    for (const Claim& claim : section.claims) failed |= claim.verdict() == Verdict::fails;
  }

  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  const Manifest manifest = make_manifest(request.settings, {threads, resumed, spent.count()});
  output::write_file(request.out / "manifest.json",
                     manifest_json(manifest, studies, request.settings));
  const fs::path page = request.out / "index.html";
  if (request.with_page)
    output::write_file(page, report_page(sections, statements, manifest, request.out));
  if (!request.refresh.empty()) {
    for (const Section& section : sections) publish(section, request);
    output::write_file(request.refresh / "manifest.json",
                       manifest_json(manifest, {}, request.settings));
  }
  fmt::print("{}Written to {}\n", claims_text(sections),
             (request.with_page ? page : request.out).string());
  return failed ? 1 : 0;
}

int draw_studies(const Request& request) {
  if (cluster::rank() != 0) return 0;
  std::vector<Study> studies = chosen(request.names);
  if (request.names.empty()) {
    std::erase_if(studies, [&](const Study& s) { return !fs::exists(table_path(request.out, s)); });
    if (studies.empty()) throw InvalidInput("no study's table is in " + request.out.string());
  }
  for (const Study& study : studies) {
    static_cast<void>(read_table(request.out, study));
    draw(study.name, request.out);
    fmt::print("Drew {}.svg and .pdf\n", (request.out / study.name).string());
  }
  return 0;
}

}  // namespace lprisk::experiments
