// A theorem's parameters as stages for Algorithm 2, in the units of F and times the budget scale.
#pragma once

#include <lprisk/solver/bisection/bisection.hpp>
#include <lprisk/solver/paper/table_constants.hpp>

namespace lprisk::detail {

struct PaperSetting {
  ScaledConstants scaled;
  double eps = 0;
  std::uint64_t max_calls = 0;
  /// A guess at z*, used only to judge beforehand whether the budget is in reach.
  std::optional<double> likely_z = std::nullopt;
};

class TheoremSchedule final : public Schedule {
 public:
  TheoremSchedule(const Saddle& saddle, const PaperSetting& setting, const Options& options,
                  Monitor& monitor);

  [[nodiscard]] const theory::Schedule& theorem() const { return theorem_; }
  [[nodiscard]] const theory::Request& request() const { return request_; }
  [[nodiscard]] double b0() const { return unit() * theorem_.b0(); }
  [[nodiscard]] double z_min() const { return unit() * theorem_.z_min(); }
  [[nodiscard]] StoppingRule stopping_rule() const;

  /// All the calls of a solve that has every run at z.
  [[nodiscard]] double total_calls(double z) const;

  /// Estimates y0, which fixes Y and u0. It comes before the first stage.
  void estimate_start();
  /// Nothing once the K iterations are done, or when the stage would pass the call limit.
  [[nodiscard]] std::optional<Stage> next(double z) override;
  /// The calls of the stage that did not fit, if one did not.
  [[nodiscard]] std::optional<double> unaffordable() const { return unaffordable_; }

 private:
  [[nodiscard]] double unit() const { return setting_.scaled.unit; }
  [[nodiscard]] double scaled(double count) const;
  [[nodiscard]] double runs() const;
  [[nodiscard]] double start_samples() const;
  [[nodiscard]] double steps(double z) const;
  [[nodiscard]] double value_samples(double z) const;
  [[nodiscard]] double stage_calls(double z) const;

  const Saddle& saddle_;
  const PaperSetting& setting_;
  const Options& options_;
  Monitor& monitor_;
  theory::Request request_;
  theory::Schedule theorem_;
  theory::Trajectories trajectories_;
  Point start_;
  std::uint32_t stages_ = 0;
  std::optional<double> unaffordable_;
};

}  // namespace lprisk::detail
