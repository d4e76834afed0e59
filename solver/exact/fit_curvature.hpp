// The objective's second derivatives for the squared, Huber and logistic losses.
#pragma once

#include <lprisk/solver/exact/duality.hpp>

namespace lprisk::detail {

/// The Hessian, in full. Reads the table once.
[[nodiscard]] std::vector<double> fit_hessian(const Instance& instance, const Evaluation& at);

/// A guess at the mean of its diagonal, from a few rows.
[[nodiscard]] double mean_curvature(const Instance& instance, const Evaluation& at);

}  // namespace lprisk::detail
