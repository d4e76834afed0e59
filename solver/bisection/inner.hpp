// The inner solver of Algorithm 2: it runs a stage, and estimates psi there.
#pragma once

#include <functional>

#include <lprisk/solver/smd/stage.hpp>

namespace lprisk::detail {

using InnerSolver = std::function<InnerResult(const Stage&)>;

/// One run of Algorithm 1, or RDA's several; then psi-hat, if the stage asks for it.
[[nodiscard]] InnerSolver make_inner_solver(const Saddle& saddle, Variant variant, int threads,
                                            Monitor& monitor);

}  // namespace lprisk::detail
