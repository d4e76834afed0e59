// A finite table of scenarios, in which F(x, i) = loss(a_i . x, b_i).
#pragma once

#include <optional>
#include <vector>

#include <lprisk/theory/risk.hpp>

namespace lprisk {

/// A convex function of the prediction u = a . x and the response b.
struct Loss {
  enum class Kind {
    linear,      ///< u
    squared,     ///< (u - b)^2
    absolute,    ///< |u - b|
    huber,       ///< (u - b)^2 / 2 within delta of b, then delta (|u - b| - delta / 2)
    logistic,    ///< log(1 + exp(-b u)), for b = -1 or 1
    hinge,       ///< max(0, 1 - b u), for b = -1 or 1
    newsvendor,  ///< cost u - price min(u, b)
  };
  Kind kind = Kind::linear;
  double delta = 1;
  double cost = 0;
  double price = 0;

  [[nodiscard]] double value(double u, double b) const;
  /// A subgradient in u.
  [[nodiscard]] double slope(double u, double b) const;
};

class Scenarios {
 public:
  /// `entries` holds the vectors a_i, one after another, each of length `columns`. `responses` is
  /// empty for the linear loss. `weights` are nonnegative and are scaled to sum to 1; empty means
  /// equal. Throws InvalidInput, naming the place, for a wrong size or a number that is not finite.
  Scenarios(std::size_t columns, std::vector<double> entries, Loss loss = {},
            std::vector<double> responses = {}, std::vector<double> weights = {});

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] ConstVector entries() const { return entries_; }
  [[nodiscard]] ConstVector row(std::size_t i) const {
    return {entries_.data() + i * columns_, columns_};
  }
  [[nodiscard]] const Loss& loss() const { return loss_; }
  [[nodiscard]] ConstVector responses() const { return responses_; }
  /// Empty when the scenarios are equally likely.
  [[nodiscard]] ConstVector probabilities() const { return probabilities_; }
  /// E a.
  [[nodiscard]] ConstVector mean_row() const { return mean_row_; }

  /// F(x, i) for every i.
  [[nodiscard]] std::vector<double> losses(ConstVector x) const;

 private:
  std::size_t rows_;
  std::size_t columns_;
  std::vector<double> entries_;
  Loss loss_;
  std::vector<double> responses_;
  std::vector<double> probabilities_;
  std::vector<double> mean_row_;
};

/// Two departures from the paper's objective that a table with the linear loss allows.
struct Measure {
  /// If false, the objective is c times the semideviation alone.
  bool with_mean = true;
  /// If set, the semideviation is taken above this loss instead of above the mean.
  std::optional<double> threshold = std::nullopt;
};

/// The objective at x, over every row.
[[nodiscard]] RiskValue evaluate(const Scenarios& scenarios, ConstVector x, const Risk& risk,
                                 const Measure& measure = {});

}  // namespace lprisk
