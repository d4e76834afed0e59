// The methods that the studies run at a budget. Only the tuned one looks past the oracle.
#pragma once

#include <array>

#include <lprisk/experiments/studies/support/even_schedule.hpp>
#include <lprisk/experiments/studies/support/search.hpp>

namespace lprisk::experiments {

/// Algorithm 2 on that plan, whose calls and seed are set for each run.
[[nodiscard]] Contender algorithm_2(const EvenBudget& plan);

/// Method `paper`, with the theorem's run lengths all scaled so that the longest is the budget.
[[nodiscard]] Contender theorem_lengths(const EvenBudget& plan);

/// Method `bisection` as a user calls it, with every call that it makes counted.
[[nodiscard]] Contender adaptive();

/// Mirror descent on (x, y, z, lambda) at once, with z >= theta and the step that its analysis
/// prescribes (Section 2.2), times the plan's factor.
[[nodiscard]] Contender prescribed_joint(const EvenBudget& plan);

/// The baseline `joint_descent`, tuned afresh at each budget by the true gap, free of charge.
/// It remembers its tunings, so it serves one problem on one thread.
[[nodiscard]] Contender tuned_joint();

/// AdaGrad on the mean loss, which is blind to risk.
[[nodiscard]] Contender risk_neutral();

/// Algorithm 2 with a part broken: its turns made by a coin or reversed, or its z fixed at theta or
/// at b0. The last is risk_neutral().
inline constexpr std::array kControls{"coin", "reversed", "small-z", "large-z", "risk-neutral"};
[[nodiscard]] Contender control(std::string_view name, EvenBudget plan, const Risk& risk);

}  // namespace lprisk::experiments
