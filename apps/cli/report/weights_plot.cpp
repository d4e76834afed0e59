#include <numeric>

#include <lprisk/apps/cli/output/gnuplot.hpp>
#include <lprisk/apps/cli/report/holdings.hpp>
#include <lprisk/apps/cli/report/range.hpp>
#include <lprisk/apps/cli/report/weights_plot.hpp>

namespace lprisk::cli {

std::string weights_panel(const Report& report, const std::vector<double>& held) {
  constexpr std::size_t kMostBars = 28;
  const std::vector<double>& x = report.result.x;
  const std::vector<std::size_t> shown = largest_positions(x, held, kMostBars);
  Range range{0, 0};
  std::string script = "$weights << END\n", names;
  double rest = std::accumulate(x.begin(), x.end(), 0.0);
  for (std::size_t k = 0; k < shown.size(); ++k) {
    const std::size_t j = shown[k];
    const double before = held.empty() ? 0 : held[j];
    range.include(x[j]);
    range.include(before);
    rest -= x[j];
    script += fmt::format("{} {} {}\n", k, x[j], before);
    names += fmt::format("{}{} {}", k == 0 ? "" : ", ",
                         output::gnuplot_text(report.problem.names[j]), k);
  }
  const std::size_t others = x.size() - shown.size();
  // A name is set as a tic's format, in which Gnuplot would expand a percent sign.
  for (std::size_t at = 0; (at = names.find('%', at)) != std::string::npos; at += 2) {
    names.insert(at, "%");
  }
  return script +
         fmt::format(
             R"(END
{}set yrange [{}:-0.7]
set ytics ({}) scale 0 font ',9'
set key {}
set title 'The weights'
set xlabel 'weight{}'
plot $weights using 2:1:(0):2:($1-0.35):($1+0.35) with boxxyerror linetype 1 linewidth 0.5 \
  fill solid 0.35 title 'weight'{}
set ytics autofreq scale 1 font ''
set key on top right
)",
             range.padded(0.05).set('x'), static_cast<double>(shown.size()) - 0.3, names,
             held.empty() ? "off" : "bottom right",
             others == 0 ? ""
                         : fmt::format("; {} not shown, {:.3f} in all", others,
                                       std::round(1e3 * rest) / 1e3 + 0.0),
             held.empty()
                 ? ""
                 : ", $weights using 3:1 with points linetype 2 pointsize 0.8 title 'holding'");
}

}  // namespace lprisk::cli
