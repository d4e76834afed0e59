// The command line of lprisk-study.
#include <charconv>

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <lprisk/apps/cli/output/help.hpp>
#include <lprisk/experiments/commands.hpp>
#include <lprisk/experiments/runner/cluster.hpp>
#include <lprisk/experiments/studies/catalogue.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {
namespace {

constexpr int kBadUsage = 2;

std::string check_seed(const std::string& text) {
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
  return error == std::errc() && *end == '\0' ? "" : text + " is not a whole number below 2^64";
}

CLI::Option* add_names(CLI::App& command, Request& request, const std::string& description) {
  std::vector<std::string> names;
  for (const Study& study : catalogue()) names.push_back(study.name);
  return command.add_option("studies", request.names, description)->check(CLI::IsMember(names));
}

void add_folder(CLI::App& command, Request& request, const std::string& description) {
  command.add_option("--out", request.out, description + " (default: report)")
      ->option_text("FOLDER");
}

void add_sweep_options(CLI::App& command, Request& request) {
  Settings& settings = request.settings;
  const auto set_profile = [&settings](const std::string& name) {
    settings.profile = static_cast<Profile>(
        std::find(kProfileNames.begin(), kProfileNames.end(), name) - kProfileNames.begin());
  };
  command.add_option_function<std::string>("--profile", set_profile, "The size of the sweeps")
      ->option_text(fmt::format("{}", fmt::join(kProfileNames, "|")))
      ->check(CLI::IsMember(std::vector<std::string>(kProfileNames.begin(), kProfileNames.end())));
  add_folder(command, request, "Where results go, and where a run resumes from");
  command.add_option("--data", settings.data, "Prices for the walk-forward test of real-data")
      ->option_text("FILE");
  command.add_option("--verification", settings.verification, "The output of lprisk-verify --json")
      ->option_text("FILE");
  command.add_option("--reference", request.reference, "Fail if these tables disagree")
      ->option_text("FOLDER");
  command.add_option("--seed", settings.seed, "All other seeds derive from it (default: 1)")
      ->option_text("S")
      ->check(check_seed);
  command.add_option("--threads", request.threads, "For each rank (default: its processors)")
      ->option_text("N")
      ->check(CLI::Range(1, 4096));
}

int run(int argc, char** argv) {
  Request request;
  CLI::App app("Measures the complexity claims of the paper, and draws the figures.",
               "lprisk-study");
  app.set_version_flag("--version", "lprisk-study " LPRISK_VERSION);
  app.require_subcommand(0, 1);
  app.formatter_fn(output::help_page);
  app.footer(
      "Example:\n  lprisk-study reproduce --profile small --out report\n\n"
      "Exit status: 0 success, 1 a claim failed or the run did, 2 bad usage or input.");

  CLI::App& list = *app.add_subcommand("list", "Name the studies");
  list.footer("Example:\n  lprisk-study list");

  CLI::App& some = *app.add_subcommand("run", "Run some studies: tables, figures and claims");
  add_names(some, request, "As `list` names them")->required();
  add_sweep_options(some, request);
  some.footer("Example:\n  lprisk-study run complexity-eps --profile small --out report");

  CLI::App& all = *app.add_subcommand("reproduce", "Run every study, and write index.html too");
  add_sweep_options(all, request);
  all.add_option("--refresh", request.refresh, "Replace the tables and figures in this folder")
      ->option_text("FOLDER")
      ->excludes("--reference");
  all.footer(
      "Examples:\n  lprisk-study reproduce --reference paper-figures\n"
      "  mpirun -n 2 --bind-to none lprisk-study reproduce --profile full --data prices.csv");

  CLI::App& draw = *app.add_subcommand("draw", "Draw SVG and PDF figures from stored tables");
  add_names(draw, request, "By default, all that have a table in the folder");
  add_folder(draw, request, "Where the tables are, and the figures go");
  draw.footer("Example:\n  lprisk-study draw lifting --out report");

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadUsage;
  }
  if (app.get_subcommands().empty()) {
    fmt::print(stderr, "{}", app.help());
    return kBadUsage;
  }
  if (list) return list_studies();
  cluster::join();
  request.with_page = all.parsed();
  return draw ? draw_studies(request) : run_studies(request);
}

}  // namespace
}  // namespace lprisk::experiments

int main(int argc, char** argv) {
  using namespace lprisk::experiments;
  try {
    const int status = run(argc, argv);
    cluster::leave();
    return status;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "lprisk-study: %s\n", error.what());
    const int status = dynamic_cast<const lprisk::InvalidInput*>(&error) != nullptr ? kBadUsage : 1;
    cluster::abort(status);
    return status;
  }
}
