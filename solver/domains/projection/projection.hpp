// Euclidean projection onto bounds and a few linear limits.
#pragma once

#include <lprisk/solver/domains/domain.hpp>

namespace lprisk::detail {

/// Any thread may call these. project() and minimise_linear() allocate only on a thread's first
/// call.
class Projector {
 public:
  explicit Projector(LinearConstraints constraints);

  /// The same set, with each limit scaled to a unit normal.
  [[nodiscard]] const LinearConstraints& constraints() const { return constraints_; }
  /// The middle of the bounds, which need not meet the limits.
  [[nodiscard]] ConstVector middle() const { return middle_; }
  /// The length of the bounds' diagonal.
  [[nodiscard]] double diagonal() const { return diagonal_; }

  /// True if no point meets the limits, even allowing for rounding.
  [[nodiscard]] bool empty() const;
  /// Replaces `point` by the nearest point of the set, which must not be empty.
  void project(Vector point) const;
  /// The same, but coordinates that are at a bound stay there if the limits allow it.
  void project_on_face(Vector point) const;
  /// Writes a minimiser of direction . u: the projection of a point far along -direction.
  void minimise_linear(ConstVector direction, Vector to) const;

 private:
  LinearConstraints constraints_;
  std::vector<double> middle_;
  double diagonal_ = 0;
};

}  // namespace lprisk::detail
