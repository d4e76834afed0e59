#include <lprisk/apps/cli/returns_input.hpp>
#include <lprisk/apps/models/examples.hpp>

namespace lprisk::cli {

void ReturnsInput::declare(Flags& flags, Shared& shared) {
  shared.joins_files = true;
  flags.section("Data");
  flags.toggle("--prices", "The file holds prices (detected where that is clear)",
               [this] { request_.quantity = reader::Quantity::prices; });
  flags.toggle("--returns", "The file holds simple returns",
               [this] { request_.quantity = reader::Quantity::returns; });
  flags.toggle("--percent", "The returns are in percent: divide them by 100", request_.percent);
  flags.text({"--assets", "A,B", "Use only these columns"}, assets_);
  flags.count({"--last", "N", "Use only the last N complete scenarios"}, request_.last, 1);
  flags.text({"--from", "DATE", "Use returns from this date on: YYYY[-MM[-DD]]"}, request_.from);
  flags.text({"--to", "DATE", "Use returns up to this date, inclusive"}, request_.to);
  flags.choice("--date-order", "Whether 01/02/2020 has the day or the month first",
               words::kDateOrders, shared.format.date_order);
  flags.text({"--date-column", "COLUMN", "The dates (detected)"}, request_.date_column);
  flags.text({"--name-column", "COLUMN", "In long form, each row's asset (detected)"},
             request_.name_column);
  flags.text(
      {"--value-column", "COLUMN", "The price or return, in long form or each FILE (detected)"},
      request_.value_column);
  flags.choice("--bridge", "Which breaks a return may span (closed: weekends and holidays)",
               words::kBridges, request_.bridge);
}

void ReturnsInput::check(const Flags& flags, const Shared& shared) {
  shared.require_file(flags,
                      {"--prices", "--returns", "--percent", "--from", "--to", "--date-order",
                       "--date-column", "--name-column", "--value-column", "--bridge"});
  if (flags.given("--prices")) flags.refuse({"--returns"}, "contradicts --prices");
}

reader::Returns ReturnsInput::read(Shared& shared) {
  if (!assets_.empty()) request_.assets = parse_list("--assets", assets_);
  request_.probabilities = shared.probabilities;
  if (shared.file.empty()) request_.quantity = reader::Quantity::returns;
  std::vector sources = {
      shared.source("the built-in simulated market", [] { return models::simulated_market(); })};
  name_ = sources.front().name;
  for (const std::string& path : shared.more_files) {
    sources.push_back({path});
    name_ += ", " + path;
  }
  reader::Returns returns = reader::read_joined_returns(sources, request_, shared.format);
  shared.note(returns.notes);
  return returns;
}

}  // namespace lprisk::cli
