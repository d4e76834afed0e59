#include <fmt/format.h>

#include <lprisk/apps/cli/run.hpp>
#include <lprisk/apps/models/examples.hpp>
#include <lprisk/apps/models/newsvendor.hpp>

namespace lprisk::cli {
namespace {

class Newsvendor final : public Command {
 public:
  Newsvendor() {
    name = "newsvendor";
    summary = "Choose how much to order before the demand is known";
    examples = {"lprisk newsvendor sales.csv --demand Sales --cost 3 --price 5",
                "lprisk newsvendor --cost 1 --price 4 -p 3 -c 0.5"};
    flags.section("Model");
    flags.text({"--demand", "COLUMN", "The demands (the only column of numbers)"}, request_.demand);
    flags.number({"--cost", "C", "Paid for each unit ordered; needed with FILE (3)"}, prices_.cost);
    flags.number({"--price", "P", "Earned for each unit sold; needed with FILE (5)"},
                 prices_.price);
    shared_.declare(flags);
  }

  void run() override {
    shared_.check(flags);
    shared_.require_file(flags, {"--demand"});
    if (!shared_.file.empty() && !(flags.given("--cost") && flags.given("--price"))) {
      throw InvalidInput("a FILE of demands needs both --cost and --price");
    }
    request_.probabilities = shared_.probabilities;
    const reader::Source source =
        shared_.source("the built-in simulated demand", models::simulated_demand);
    reader::Sample demand = reader::read_demand(source, request_, shared_.format);
    shared_.note(demand.notes);
    const std::string title = fmt::format("Order to meet {} at cost {} and price {}",
                                          demand.names[0], prices_.cost, prices_.price);
    const models::Problem problem = models::newsvendor(to_data(std::move(demand)), prices_);
    if (const auto doubt = prices_.doubt()) shared_.warn(*doubt);

    Run run(shared_);
    Report report{*this, shared_, problem, source.name, title, run.solve(problem)};
    report.history = run.history(problem);
    publish(report);
  }

 private:
  Shared shared_;
  reader::DemandRequest request_;
  models::Prices prices_;
};

}  // namespace

std::unique_ptr<Command> newsvendor_command() { return std::make_unique<Newsvendor>(); }

}  // namespace lprisk::cli
