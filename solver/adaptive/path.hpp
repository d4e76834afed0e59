// The steps in x. They learn their prox function and their length, so that the path does not depend
// on the units of F or of x.
#pragma once

#include <lprisk/solver/adaptive/pace.hpp>
#include <lprisk/solver/adaptive/prox/prox_function.hpp>

namespace lprisk::detail {

/// How one batch's direction is to be read.
struct BatchScale {
  double calls = 1;
  double share = 1;   ///< Of the direction, to be followed.
  double weight = 1;  ///< Of the calls that carry the batch's tail; at least 1.
};

class Path {
 public:
  Path(const Domain& domain, ConstVector start);

  void set_loss_scale(const LossScale& scale) { pace_.loss = scale; }
  [[nodiscard]] const ProxFunction& prox() const { return prox_; }

  /// Moves x, which is the start or where the last step left it.
  void advance(ConstVector direction, const BatchScale& batch, Vector x);
  /// Takes the last step back, in view of the direction where it ended.
  void retreat(ConstVector direction, double share, Vector x);

 private:
  [[nodiscard]] double observe(ConstVector direction, const BatchScale& batch, ConstVector x);
  void refresh_metric(ConstVector x);
  [[nodiscard]] Room room(ConstVector x);
  void end_period(ConstVector x);

  const Domain* domain_;
  ProxFunction prox_;
  Pace pace_;
  std::vector<double> direction_;  ///< The latest, in the pace's unit.
  double last_weight_ = 1;
  std::vector<double> retreat_;  ///< From x back to the point before it.
  std::vector<double> scratch_;
  std::vector<double> origin_;
  std::vector<double> period_origin_;
  bool measure_next_ = false;
};

}  // namespace lprisk::detail
