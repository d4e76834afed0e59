#include <boost/version.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <lprisk/apps/cli/output/gnuplot.hpp>
#include <lprisk/experiments/report/manifest.hpp>
#include <lprisk/experiments/runner/cache.hpp>
#include <lprisk/experiments/runner/cluster.hpp>
#include <lprisk/experiments/runner/machine.hpp>

namespace lprisk::experiments {

const char* source_commit();  // Written at build time, by commit.cmake.

namespace {

std::string gnuplot_version() {
  const std::string line = output::run_gnuplot(
      "set print '-'; print sprintf('%.1f.%s', GPVAL_VERSION, GPVAL_PATCHLEVEL)");
  return line.substr(0, line.find('\n'));
}

std::string file_name(const std::string& path) {
  return path.empty() ? "none" : std::filesystem::path(path).filename().string();
}

}  // namespace

Manifest make_manifest(const Settings& settings, const Effort& effort) {
  return {{"version", LPRISK_VERSION},
          {"commit", source_commit()},
          {"compiler", LPRISK_COMPILER},
          {"cpu", processor_name()},
          {"boost", fmt::format("{}.{}", BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000)},
          {"eigen", LPRISK_EIGEN},
          {"highway", LPRISK_HIGHWAY},
          {"fmt", LPRISK_FMT},
          {"gnuplot", gnuplot_version()},
          {"mpi", cluster::library()},
          {"profile", settings.profile_name()},
          {"seed", std::to_string(settings.seed)},
          {"data", file_name(settings.data)},
          {"fingerprint", fingerprint(settings)},
          {"ranks", std::to_string(cluster::ranks())},
          {"threads", std::to_string(effort.threads)},
          {"resumed_cells", std::to_string(effort.resumed_cells)},
          {"seconds", fmt::format("{:.0f}", effort.seconds)}};
}

std::string manifest_json(const Manifest& manifest, const std::vector<Study>& studies,
                          const Settings& settings) {
  using Json = nlohmann::ordered_json;
  Json json;
  for (const auto& [name, value] : manifest) json[name] = value;
  for (const Study& study : studies) {
    for (const Cell& cell : study.cells(settings)) {
      json["cell_seeds"][cell.key] = std::to_string(cell.seed(settings));
    }
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace lprisk::experiments
