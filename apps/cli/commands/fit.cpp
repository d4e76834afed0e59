#include <fmt/format.h>

#include <lprisk/apps/cli/run.hpp>
#include <lprisk/apps/models/examples.hpp>
#include <lprisk/apps/models/fitting.hpp>

namespace lprisk::cli {
namespace {

using enum Loss::Kind;

// The features, and then the response.
models::Data with_response(reader::Observations table) {
  const std::size_t n = table.names.size();
  models::Data data{std::move(table.names), {}, std::move(table.probabilities)};
  data.names.push_back(table.response_name);
  data.values.reserve(table.rows * (n + 1));
  for (std::size_t i = 0; i < table.rows; ++i) {
    const ConstVector features = ConstVector(table.values).subspan(i * n, n);
    data.values.insert(data.values.end(), features.begin(), features.end());
    data.values.push_back(table.responses[i]);
  }
  return data;
}

Outcome outcome_at(const models::Problem& problem, const std::vector<double>& x, const Risk& risk) {
  constexpr double kTail = 0.05;
  const std::vector<double> losses = problem.scenarios.losses(x);
  const Law law{losses, problem.scenarios.probabilities()};
  const double edge = models::quantiles(law, {1 - kTail})[0];
  return {x, evaluate(risk, law), edge + theory::upper_norm(law, edge, 1) / kTail};
}

class Fit final : public Command {
 public:
  Fit() {
    name = "fit";
    summary = "Fit a linear model that guards against large losses";
    examples = {"lprisk fit houses.csv --response price --loss absolute",
                "lprisk fit -p 3 -c 0.5 --plot losses.svg",
                "lprisk fit --response idp --loss logistic -c 0.2 --radius 2"};
    flags.section("Model");
    flags.text({"--response", "COLUMN", "What to predict from the other columns (the last)"},
               request_.response);
    flags.list({"--features", "A,B", "What to predict it from (the other numbers and categories)"},
               request_.features);
    flags.choice("--loss", "The last two need a response with two classes (squared)",
                 words::kLosses, regression_.loss);
    flags.number({"--delta", "D", "Where huber turns linear (1.345 robust standard deviations)"},
                 regression_.delta);
    flags.number({"--radius", "R", "Limit the length of the standardised coefficients"},
                 regression_.radius);
    shared_.declare(flags);
  }

  void run() override {
    shared_.check(flags);
    if (regression_.loss != huber) flags.refuse({"--delta"}, "applies only to --loss huber");
    if (shared_.file.empty() && request_.response.empty()) request_.response = "mdvis";
    request_.probabilities = shared_.probabilities;
    request_.two_classes = regression_.loss == logistic || regression_.loss == hinge;
    const reader::Source source =
        shared_.source("the built-in RAND Health Insurance Experiment", models::randhie);
    reader::Observations table = reader::read_observations(source, request_, shared_.format);
    shared_.note(table.notes);

    FitDetails details;
    details.loss = words::name_of(words::kLosses, regression_.loss);
    details.response = table.response_name;
    details.classes = table.classes;
    regression_.response = table.names.size();
    // In a statement of its own, so that the table is freed before the model is built.
    models::Data data = with_response(std::move(table));
    models::Problem problem = models::fit(std::move(data), regression_, shared_.risk);

    Run run(shared_);
    Report report{*this, shared_, problem, source.name, title_of(details, problem)};
    report.result = solve(run, problem);
    report.history = run.history(problem);
    details.outcome = outcome_at(problem, report.result.x, shared_.risk);
    details.ball_binds = models::ball_binds(problem, report.result.x);
    if (const auto neutral = run.solve_risk_neutral(problem)) {
      details.risk_neutral = outcome_at(problem, neutral->x, shared_.risk);
      if (neutral->status != Status::optimal) {
        shared_.warn("the risk-neutral fit is not proven optimal: " + neutral->message);
      }
    }
    report.fit = std::move(details);
    publish(report);
  }

 private:
  static std::string title_of(const FitDetails& details, const models::Problem& problem) {
    std::string title = "Fit of " + details.response;
    if (!details.classes.empty()) {
      title += fmt::format(" ({} against {})", details.classes[1], details.classes[0]);
    }
    title += fmt::format(" with the {} loss", details.loss);
    const Loss& loss = problem.scenarios.loss();
    return loss.kind == huber ? fmt::format("{}, delta = {:.4g}", title, loss.delta) : title;
  }

  Result solve(Run& run, models::Problem& problem) const {
    Options options = shared_.options;
    options.method = shared_.method;
    bool again = false;
    return models::solve_fit(problem, regression_, options, [&] {
      if (again) shared_.note("The default ball binds. Solving again in one 8 times as wide.");
      again = true;
      return run.solve(problem);
    });
  }

  Shared shared_;
  reader::ObservationsRequest request_;
  models::Regression regression_;
};

}  // namespace

std::unique_ptr<Command> fit_command() { return std::make_unique<Fit>(); }

}  // namespace lprisk::cli
