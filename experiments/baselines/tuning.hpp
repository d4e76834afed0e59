// The same tuning for every gradient baseline: one grid, the same seeds, and the true gap as judge.
// A user has no true gap to tune by, and the calls are not charged, so this favours the baselines.
#pragma once

#include <array>
#include <functional>

#include <lprisk/experiments/baselines/baselines.hpp>

namespace lprisk::experiments::baselines {

inline constexpr std::array kSteps{0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0};
inline constexpr std::array kInners{1.0 / 16, 0.25, 1.0, 4.0, 16.0};
/// Where z* is far above the floor, its value makes no difference, and the usual one will do.
inline constexpr std::array kUsualFloor{Tuning{}.floor};
inline constexpr std::array kFloors{1e-2, 1e-4, 1e-6};
inline constexpr std::uint64_t kTrialSeeds = 4;

/// The point of the grid with the least mean gap. Trials use the seeds from task.seed up. Gaps
/// must not be negative, since a point is dropped once it is behind the best so far.
[[nodiscard]] Tuning tune(GradientMethod method, const Task& task,
                          const std::function<double(ConstVector x)>& gap,
                          ConstVector floors = kUsualFloor);

}  // namespace lprisk::experiments::baselines
