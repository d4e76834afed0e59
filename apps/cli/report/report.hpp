// Everything that a solving command has to say, ready for text, JSON, a trace or a figure.
#pragma once

#include <lprisk/apps/cli/command.hpp>
#include <lprisk/apps/cli/shared.hpp>
#include <lprisk/apps/models/portfolio.hpp>

namespace lprisk::cli {

/// An iteration of one of a command's solves, which count from 1.
struct Step {
  int solve = 1;
  Iteration iteration;
  std::vector<double> x;
};

/// What a trace or a plot needs. Empty if neither is asked for.
struct History {
  std::vector<Step> steps = {};
  /// For plotting a sampling method's errors, which its own looser bound would hide.
  std::optional<double> exact_bound = std::nullopt;
};

/// A point, and the risk there.
struct Outcome {
  std::vector<double> x;
  RiskValue value;
  double tail_loss = 0;  ///< The mean loss over the worst 5% of the probability.
};

struct FitDetails {
  std::string loss;
  std::string response;
  std::vector<std::string> classes;  ///< The labels of -1 and 1, for a response that was recoded.
  bool ball_binds = false;
  Outcome outcome;
  std::optional<Outcome> risk_neutral;
};

struct PortfolioDetails {
  const models::Mandate& mandate;
  models::Allocation allocation;  ///< Of a frontier, its summary.
  std::vector<models::FrontierPoint> frontier = {};
  std::string output = {};  ///< Where to write the weights, if anywhere.
};

struct Report {
  const Command& command;
  const Shared& shared;
  const models::Problem& problem;
  std::string data;   ///< The file's name, or what the built-in example is.
  std::string title;  ///< What was solved.
  Result result = {};
  bool scored = false;  ///< x was given, not found, so the result has no status.
  History history = {};
  std::optional<FitDetails> fit = std::nullopt;
  std::optional<PortfolioDetails> portfolio = std::nullopt;

  [[nodiscard]] bool is_frontier() const { return portfolio && !portfolio->frontier.empty(); }
  /// The title, with p and c.
  [[nodiscard]] std::string heading() const;
};

/// Prints the warnings and the result, and only then writes the files, which may fail.
void publish(const Report& report);

}  // namespace lprisk::cli
