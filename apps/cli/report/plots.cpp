// Users' text reaches a script only through gnuplot_text, and their paths never do.
#include <cctype>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/cli/output/gnuplot.hpp>
#include <lprisk/apps/cli/report/plots.hpp>
#include <lprisk/apps/cli/report/range.hpp>
#include <lprisk/apps/cli/report/weights_plot.hpp>

namespace lprisk::cli {
namespace {

using output::gnuplot_text;

constexpr const char* kStyle = R"(set encoding utf8
set linetype 1 linecolor rgb '#0072b2' linewidth 2 pointtype 7 pointsize 0.5
set linetype 2 linecolor rgb '#d55e00' linewidth 2 pointtype 7 pointsize 0.5
set linetype 3 linecolor rgb '#555555' linewidth 1 pointtype 6 pointsize 0.6
set border 3 linecolor rgb '#555555'
set tics nomirror out
set grid linetype 1 linewidth 0.5 linecolor rgb '#e4e4e4'
set format xy '%g'
set key top right samplen 2
)";

// Sizes are in pixels, at 100 to the inch.
std::string terminal(const std::string& path, int width = 1, int height = 1) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const char* common = "noenhanced background 'white' font 'DejaVu Sans";
  if (extension == ".svg") return fmt::format("svg size {},{} {},12'", width, height, common);
  if (extension == ".png") return fmt::format("pngcairo size {},{} {},10'", width, height, common);
  if (extension == ".pdf") {
    return fmt::format("pdfcairo size {}in,{}in {},13'", width / 100.0, height / 100.0, common);
  }
  throw InvalidInput(fmt::format("--plot is '{}', but it must end in .svg, .png or .pdf", path));
}

constexpr std::size_t kBins = 60;

// A data block of each bin's middle and probability.
std::string histogram(std::string_view name, const Law& law, const Range& range, double& rarest) {
  const double width = (range.high - range.low) / kBins;
  std::vector<double> mass(kBins);
  for (std::size_t i = 0; i < law.values.size(); ++i) {
    if (law.probability(i) == 0) continue;
    const auto bin = static_cast<std::size_t>((law.values[i] - range.low) / width);
    mass[std::min(bin, kBins - 1)] += law.probability(i);
  }
  std::string block = fmt::format("${} << END\n", name);
  for (std::size_t bin = 0; bin < kBins; ++bin) {
    if (mass[bin] == 0) continue;
    rarest = std::min(rarest, mass[bin]);
    block +=
        fmt::format("{} {}\n", range.low + (static_cast<double>(bin) + 0.5) * width, mass[bin]);
  }
  return block + fmt::format("END\nset boxwidth {:e} absolute\n", width);
}

std::string loss_panel(const Report& report) {
  const Scenarios& scenarios = report.problem.scenarios;
  std::vector<double> losses = scenarios.losses(report.result.x);
  if (report.portfolio && report.portfolio->allocation.trading) {
    for (double& loss : losses) loss += report.portfolio->allocation.trading->cost;
  }
  std::vector<double> neutral;
  if (report.fit && report.fit->risk_neutral)
    neutral = scenarios.losses(report.fit->risk_neutral->x);
  const Law law{losses, scenarios.probabilities()};
  Range range;
  for (std::size_t i = 0; i < losses.size(); ++i) {
    if (law.probability(i) == 0) continue;
    range.include(losses[i]);
    if (!neutral.empty()) range.include(neutral[i]);
  }
  range = range.padded(0.001);

  double rarest = 1;
  std::string script = histogram("losses", law, range, rarest);
  if (!neutral.empty()) script += histogram("neutral", {neutral, law.probabilities}, range, rarest);
  script += fmt::format(
      R"($mean << END
{0} 1e-300
{0} 2
END
{1}{2}set logscale y
set xtics autofreq
set title 'The loss over the scenarios'
set xlabel '{3}'
set ylabel 'probability of each bin'
plot $losses with boxes linetype 1 linewidth 0.5 fill solid 0.35 title '{4}', \
  {5}$mean with lines linetype 3 dashtype 2 title 'mean'
)",
      report.result.mean, range.padded(0.03).set('x'), Range{rarest / 2, 2}.set('y'),
      report.fit         ? "loss"
      : report.portfolio ? "loss = -return"
                         : "loss = -profit",
      report.fit ? "risk-averse" : "",
      neutral.empty() ? "" : "$neutral with points linetype 2 title 'risk-neutral', ");
  return script;
}

// Each iterate's objective less a proven lower bound is a limit on its error.
std::string convergence_panel(const Report& report, const Proof& proof) {
  const History& history = report.history;
  const double bound = std::max(proof.lower_bound, history.exact_bound.value_or(-HUGE_VAL));
  std::string script = "$errors << END\n";
  Range errors, calls;
  const auto add = [&](std::uint64_t made, double objective) {
    const double at = std::max(1.0, static_cast<double>(made));
    calls.include(at);
    if (objective > bound) errors.include(objective - bound);
    script += fmt::format("{} {}\n", at, std::max(objective - bound, 1e-300));
  };
  for (const Step& step : history.steps) {
    if (step.solve != history.steps.back().solve || !step.iteration.objective) continue;
    add(step.iteration.calls, *step.iteration.objective);
  }
  if (history.steps.empty()) add(report.result.calls.total(), report.result.objective);
  script += "END\n";
  if (errors.high < errors.low) {
    script += "unset logscale y\nset yrange [-1:1]\n";
  } else {
    script += Range{errors.low / 4, errors.high * 4}.set('y');
  }
  // The sampling methods gain a power of the calls, and the exact method gains digits.
  if (report.shared.method == Method::exact) {
    script += Range{0, 1.03 * calls.high}.set('x') + "set format x '%.1s%c'\nset xtics font ',8'\n";
  } else {
    script += Range{calls.low / 2, calls.high * 2}.set('x') + "set logscale x\n";
  }
  return script + fmt::format(R"(set title 'Convergence'
set xlabel 'oracle calls'
set ylabel "objective - {} lower bound"
plot $errors with linespoints linetype 1 notitle
)",
                              bound > proof.lower_bound ? "the exact method's" : "proven");
}

// A name, and its place as shares of the axes.
struct Tag {
  std::string name;
  double x = 0;
  double y = 0;
};

// Each name goes to the right of its point. One that would cover another moves down, on a line.
std::string labels(std::vector<Tag> tags) {
  constexpr double kLine = 0.03, kLetter = 0.012;
  const auto end = [](const Tag& tag) {
    return tag.x + kLetter * static_cast<double>(tag.name.size() + 1);
  };
  std::sort(tags.begin(), tags.end(), [](const Tag& a, const Tag& b) { return a.y > b.y; });
  std::string script;
  for (auto tag = tags.begin(); tag != tags.end(); ++tag) {
    const double y = tag->y;
    const auto covers = [&](const Tag& other) {
      return std::abs(other.y - tag->y) < kLine && other.x < end(*tag) && tag->x < end(other);
    };
    while (std::any_of(tags.begin(), tag, covers)) tag->y -= kLine / 4;
    script += fmt::format(
        "set label {0} at graph {1:f},{2:f} font ',9' textcolor linetype 3\n"
        "set arrow from graph {3:f},{4:f} to graph {1:f},{2:f} nohead linetype 3 linewidth 0.4\n",
        gnuplot_text(tag->name), tag->x + kLetter, tag->y, tag->x, y);
  }
  return script;
}

std::string frontier_panel(const Report& report, const PortfolioDetails& portfolio) {
  const models::Problem& problem = report.problem;
  Range risks, returns;
  const auto point = [&](double semideviation, double mean) {
    risks.include(semideviation);
    returns.include(-mean);
    return fmt::format("{} {}\n", semideviation, -mean);
  };
  std::string script = "$frontier << END\n";
  for (const auto& at : portfolio.frontier)
    script += point(at.result.semideviation, at.result.mean);

  script += "END\n$assets << END\n";
  std::vector<Tag> tags;
  const Scenarios& scenarios = problem.scenarios;
  std::vector<double> losses(scenarios.rows());
  for (std::size_t j = 0; j < scenarios.columns(); ++j) {
    for (std::size_t i = 0; i < losses.size(); ++i) losses[i] = scenarios.row(i)[j];
    const double mean = scenarios.mean_row()[j];
    const double risk =
        theory::upper_norm({losses, scenarios.probabilities()},
                           problem.measure.threshold.value_or(mean), report.shared.risk.p);
    script += point(risk, mean);
    tags.push_back({problem.names[j], risk, -mean});
  }
  risks = risks.padded(0.1);
  returns = returns.padded(0.1);
  if (tags.size() > 30) tags.clear();  // More names than this bury the points.
  for (Tag& tag : tags) {
    tag.x = risks.share(tag.x);
    tag.y = returns.share(tag.y);
  }
  return script + "END\n" + labels(std::move(tags)) + risks.set('x') + returns.set('y') +
         fmt::format(R"(set xlabel 'semideviation'
set ylabel 'mean return'
set key top left reverse Left
plot $frontier with linespoints linetype 1 title 'frontier', \
  $assets with points linetype 3 title 'single assets{}'
)",
                     portfolio.mandate.trade_cost > 0 ? ", before costs" : "");
}

}  // namespace

void require_figure_format(const std::string& path) { terminal(path); }

std::string to_figure(const Report& report, const std::string& path) {
  std::vector<std::string> panels;
  if (report.portfolio && report.is_frontier()) {
    panels.push_back(frontier_panel(report, *report.portfolio));
  } else {
    if (report.portfolio) {
      panels.push_back(weights_panel(report, report.portfolio->mandate.holdings));
    }
    panels.push_back(loss_panel(report));
    if (report.result.proof) panels.push_back(convergence_panel(report, *report.result.proof));
  }
  const std::string file = std::filesystem::path(report.data).filename().string();
  std::string script =
      fmt::format("set terminal {}\n{}set multiplot layout 1,{} title {} noenhanced\n",
                  terminal(path, 520 + 340 * static_cast<int>(panels.size()), 520), kStyle,
                  panels.size(), gnuplot_text(report.heading() + ": " + file));
  for (const std::string& panel : panels) script += panel;
  return output::run_gnuplot(script + "unset multiplot\n");
}

}  // namespace lprisk::cli
