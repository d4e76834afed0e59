// The inner problem at a fixed z (Section 3.1): min over (x, y), max over lambda, of L.
#pragma once

#include <vector>

#include <lprisk/solver/domains/domain.hpp>
#include <lprisk/solver/oracle.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk::detail {

struct Saddle {
  const Oracle& oracle;
  const Domain& domain;
  theory::Lifting lifting;
};

/// u = (x, y, lambda).
struct Point {
  std::vector<double> x;
  double y = 0;
  double lambda = 0;
};

/// l'_z, in which the derivative in lambda is negated; and with it L'_z from the same samples.
struct Direction {
  std::vector<double> x;
  double y = 0;
  double lambda = 0;
  double z = 0;
};

struct Interval {
  double low = 0;
  double high = 0;
};

/// A weighted mean of points, kept as sums.
class Average {
 public:
  void add(const Point& u, double weight) {
    if (sum_.x.empty()) sum_.x.resize(u.x.size());
    for (std::size_t i = 0; i < u.x.size(); ++i) sum_.x[i] += weight * u.x[i];
    sum_.y += weight * u.y;
    sum_.lambda += weight * u.lambda;
    weight_ += weight;
  }

  [[nodiscard]] double weight() const { return weight_; }

  [[nodiscard]] Point mean() const {
    Point u{sum_.x, sum_.y / weight_, sum_.lambda / weight_};
    for (double& entry : u.x) entry /= weight_;
    return u;
  }

 private:
  Point sum_;
  double weight_ = 0;
};

}  // namespace lprisk::detail
