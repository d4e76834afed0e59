#include <fmt/format.h>

#include <lprisk/apps/cli/report/trace.hpp>

namespace lprisk::cli {

std::string to_trace(const Report& report) {
  std::string csv =
      "solve,iteration,calls,seconds,z,z_low,z_high,slope,psi_hat,objective,lower_bound";
  for (const std::string& name : report.problem.names) csv += ',' + reader::csv_cell("x:" + name);
  csv += '\n';
  for (const auto& [solve, at, x] : report.history.steps) {
    csv += fmt::format("{},{},{},{:.6f}", solve, at.index, at.calls, at.seconds);
    for (const auto& cell :
         {at.z, at.z_low, at.z_high, at.slope, at.psi_hat, at.objective, at.lower_bound}) {
      csv += cell ? fmt::format(",{}", *cell) : ",";
    }
    for (const double decision : report.problem.decisions(x)) csv += fmt::format(",{}", decision);
    csv += '\n';
  }
  return csv;
}

}  // namespace lprisk::cli
