// Runs that are short while z moves and otherwise grow geometrically, each starting where the last
// one ended. The answer averages the iterates of all of them, so no call is spent only on finding
// z.
#pragma once

#include <lprisk/solver/adaptive/adaptive.hpp>
#include <lprisk/solver/adaptive/stepper.hpp>
#include <lprisk/solver/bisection/bisection.hpp>

namespace lprisk::detail {

class AdaptiveSchedule final : public Schedule {
 public:
  /// Makes a few calls at the starting point, to learn the mean and the spread of F.
  AdaptiveSchedule(const Saddle& saddle, const AdaptiveSetting& setting, const Options& options,
                   Monitor& monitor);

  /// A bracket about the z that the latest samples point to.
  [[nodiscard]] Bracket fresh_bracket() const;
  /// The floor on z, for an F that has no spread at all.
  [[nodiscard]] double least_z() const { return least_z_; }
  /// The weighted mean of the iterates so far.
  [[nodiscard]] const Point& average() const { return average_; }
  /// The prox function learned so far, for steps of the caller's own from x.
  [[nodiscard]] ProxFunction prox_at(ConstVector x) const { return stepper_.prox().restarted(x); }

  [[nodiscard]] std::optional<Stage> next(double z) override;
  void review(InnerResult& result, Bracket& bracket) override;

 private:
  [[nodiscard]] std::uint64_t calls_left() const;
  [[nodiscard]] double pilot();
  [[nodiscard]] double rounding_z() const;
  [[nodiscard]] bool z_was_wrong(double moment) const;
  void follow_moment(double moment);

  const Saddle& saddle_;
  const AdaptiveSetting& setting_;
  const Options& options_;
  Monitor& monitor_;
  Point average_;
  double average_weight_ = 0;
  double implied_z_;  ///< The z at which the latest samples would have given zero slope.
  AdaptiveStepper stepper_;
  double z_ = 0;          ///< That of the latest run.
  double run_calls_ = 0;  ///< The length wanted of the next.
  double least_z_ = 0;
  int rises_ = 0;  ///< Runs in a row whose z was too small.
  std::uint32_t stages_ = 0;
};

}  // namespace lprisk::detail
