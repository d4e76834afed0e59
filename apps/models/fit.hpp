// A linear model: F = loss(features . w + intercept, response).
#pragma once

#include <optional>

#include <lprisk/apps/models/problem.hpp>

namespace lprisk::models {

struct Regression {
  std::size_t response = 0;  ///< A column. Every other one is a feature.
  /// For `logistic` and `hinge` the response takes two values, and the larger is the class +1.
  Loss::Kind loss = Loss::Kind::squared;
  /// Limits the length of the standardised coefficients and intercept, as ridge regression does.
  std::optional<double> radius = std::nullopt;
  /// Huber's delta. By default 1.345 robust standard deviations of the response.
  std::optional<double> delta = std::nullopt;
};

/// The decisions are the coefficients and then the intercept. The domain is a Ball, about the
/// model that ignores the features. x is free of units: its last entry is the intercept.
///
/// Without a radius, x holds whitened coordinates, so that a distance is the root mean square
/// change in the predictions. That lets a small ball hold the optimum however collinear the
/// features are. Its size depends on `risk`. A large table whose features are nearly uncorrelated
/// is only standardised, and gets a ball twice as wide.
[[nodiscard]] Problem fit(Data data, const Regression& regression = {}, const Risk& risk = {});

/// Whether x is at the edge of a fit's ball, or within 2% of it.
[[nodiscard]] bool ball_binds(const Problem& fit, ConstVector x);

/// Whether the terms of a prediction in the data's units are so large that rounding spoils their
/// sum, by more than 1e-5 of the response's spread.
[[nodiscard]] bool coefficients_cancel(const Problem& fit, ConstVector x);

/// Multiplies the radius of a fit's ball.
void widen_ball(Problem& fit, double factor);

}  // namespace lprisk::models
