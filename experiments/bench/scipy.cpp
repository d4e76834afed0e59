#include <filesystem>

#include <embedded/scipy_script.hpp>

#include "peers.hpp"
#include "script.hpp"

namespace lprisk::bench {
namespace {

PeerResult run_scipy(std::vector<double> settings, Block table) {
  // The system's packages are for the system's Python, which need not be first on the path.
  const char* python = std::filesystem::exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
  const std::vector<double> answer =
      run_script(python, embedded::scipy_script, {{4, std::move(settings)}, std::move(table)},
                 "python3-scipy");
  return {answer.at(0), {answer.begin() + 3, answer.end()}, answer.at(1), answer.at(2)};
}

}  // namespace

PeerResult solve_with_highs(const Scenarios& losses, bool dual) {
  const double unit = unit_of_loss(losses);
  Block table{losses.columns()};
  for (const double entry : losses.entries()) table.values.push_back(entry / unit);
  return run_scipy({0, dual ? 1.0 : 0.0, 1, 0}, std::move(table));
}

PeerResult solve_with_lbfgs(const models::Data& data, const Loss& loss, double c) {
  const double kind = loss.kind == Loss::Kind::squared ? 0 : loss.kind == Loss::Kind::huber ? 1 : 2;
  return run_scipy({1, kind, c, loss.delta}, {data.columns(), data.values});
}

}  // namespace lprisk::bench
