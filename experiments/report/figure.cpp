#include <embedded/scripts.hpp>
#include <fmt/format.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/apps/cli/output/gnuplot.hpp>
#include <lprisk/experiments/report/figure.hpp>

namespace lprisk::experiments {

void draw(const std::string& name, const std::filesystem::path& folder) {
  constexpr std::string_view kLoadStyle = "load 'style.gp'";
  std::string script(kScripts.at(name));
  script.replace(script.find(kLoadStyle), kLoadStyle.size(), kScripts.at("style"));
  for (const char* format : {"svg", "pdf"}) {
    output::write_file(
        folder / fmt::format("{}.{}", name, format),
        output::run_gnuplot(fmt::format("format = '{}'\n{}", format, script), folder));
  }
}

void require_gnuplot() { output::run_gnuplot(""); }

}  // namespace lprisk::experiments
