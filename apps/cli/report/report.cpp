#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/apps/cli/report/json.hpp>
#include <lprisk/apps/cli/report/plots.hpp>
#include <lprisk/apps/cli/report/text.hpp>
#include <lprisk/apps/cli/report/trace.hpp>

namespace lprisk::cli {

void publish(const Report& report) {
  const Shared& shared = report.shared;
  print_result(shared.json ? to_json(report) : to_text(report));
  if (!shared.trace.empty()) output::write_file(shared.trace, to_trace(report));
  if (!shared.plot.empty()) output::write_file(shared.plot, to_figure(report, shared.plot));
}

}  // namespace lprisk::cli
