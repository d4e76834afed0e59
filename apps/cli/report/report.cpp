#include <fmt/format.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/apps/cli/report/holdings.hpp>
#include <lprisk/apps/cli/report/json.hpp>
#include <lprisk/apps/cli/report/plots.hpp>
#include <lprisk/apps/cli/report/text.hpp>
#include <lprisk/apps/cli/report/trace.hpp>
#include <lprisk/apps/cli/spelling.hpp>

namespace lprisk::cli {

std::string Report::heading() const {
  std::string order = fmt::format("{}, p = {}", title, shared.risk.p);
  if (portfolio && portfolio->mandate.max_ratio) return order;
  return fmt::format("{}, c = {}", order, shared.risk.c);
}

void publish(const Report& report) {
  const Shared& shared = report.shared;
  for (const std::string& warning : report.result.warnings) print_warning(spelt_as_flags(warning));
  print_result(shared.json ? to_json(report) : to_text(report));
  if (report.portfolio && !report.portfolio->output.empty()) {
    output::write_file(report.portfolio->output, weights_csv(report));
  }
  if (!shared.trace.empty()) output::write_file(shared.trace, to_trace(report));
  if (!shared.plot.empty()) output::write_file(shared.plot, to_figure(report, shared.plot));
}

}  // namespace lprisk::cli
