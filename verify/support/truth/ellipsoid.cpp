#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <stdexcept>

#include <lprisk/verify/support/truth/ellipsoid.hpp>

namespace lprisk::verify {
namespace {

double inner(const Coordinates& a, const Coordinates& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// The points u with normal . (u - centre) <= -depth.
struct Cut {
  Coordinates normal = {};
  double depth = 0;
};

// centre + B v for |v| <= 1. Keeping B, and not B B', keeps the digits of the short axes.
class Ellipsoid {
 public:
  explicit Ellipsoid(const Region& region) : n_(static_cast<double>(region.dimension)) {
    for (std::size_t i = 0; i < region.dimension; ++i) {
      centre_[i] = std::midpoint(region.low[i], region.high[i]);
      rows_[i][i] = std::sqrt(n_) * (region.high[i] - centre_[i]);
    }
  }

  [[nodiscard]] const Coordinates& centre() const { return centre_; }
  [[nodiscard]] double squared_reach(std::size_t i) const { return inner(rows_[i], rows_[i]); }

  // Shrinks around the part that the cut keeps. False, if that part is no deeper than `least`.
  bool keep(const Cut& cut, double least) {
    Coordinates axis{};
    for (std::size_t i = 0; i < axis.size(); ++i) {
      for (std::size_t j = 0; j < axis.size(); ++j) axis[j] += cut.normal[i] * rows_[i][j];
    }
    const double reach = std::sqrt(inner(axis, axis));
    if (reach - cut.depth <= least) return false;
    for (double& entry : axis) entry /= reach;

    const double share = cut.depth / reach;
    const double along = n_ * (1 - share) / (n_ + 1);
    const double across = n_ == 1 ? 1 : n_ * std::sqrt((1 - share * share) / (n_ * n_ - 1));
    for (std::size_t i = 0; i < axis.size(); ++i) {
      const double tip = inner(rows_[i], axis);
      centre_[i] -= (1 - along) * tip;
      for (std::size_t j = 0; j < axis.size(); ++j) {
        rows_[i][j] = across * rows_[i][j] + (along - across) * tip * axis[j];
      }
    }
    return true;
  }

 private:
  double n_;
  Coordinates centre_ = {};
  std::array<Coordinates, 4> rows_ = {};
};

// A side of the region that the centre is beyond. Or one that the ellipsoid reaches far past, as it
// comes to do along a direction in which the function is flat.
std::optional<Cut> side_to_cut(const Ellipsoid& ellipsoid, const Region& region) {
  const Coordinates& centre = ellipsoid.centre();
  Cut sum{.depth = -1};
  for (std::size_t i = 0; i < region.dimension; ++i) {
    const double above = centre[i] - region.high[i];
    const double below = region.low[i] - centre[i];
    const double far = 8 * (region.high[i] - region.low[i]);
    if (std::max(above, below) > 0 || ellipsoid.squared_reach(i) > far * far) {
      Cut side{.depth = std::max(above, below)};
      side.normal[i] = above > below ? 1 : -1;
      return side;
    }
    if (i < region.summed) sum.depth += (sum.normal[i] = 1) * centre[i];
  }
  return sum.depth > 0 ? std::optional(sum) : std::nullopt;
}

}  // namespace

Coordinates minimise_convex(const ConvexFunction& f, const Region& region, double tolerance) {
  Ellipsoid ellipsoid(region);
  Coordinates best = ellipsoid.centre();
  double least = HUGE_VAL;
  for (int step = 0; step < 10'000; ++step) {
    // A cut that keeps nothing shows that no point of the region is better than the best.
    if (const std::optional<Cut> side = side_to_cut(ellipsoid, region)) {
      if (!ellipsoid.keep(*side, 0)) return best;
      continue;
    }
    Cut cut;
    const double value = f(ellipsoid.centre(), cut.normal);
    if (value < least) {
      least = value;
      best = ellipsoid.centre();
    }
    cut.depth = value - least;
    if (!ellipsoid.keep(cut, tolerance)) return best;
  }
  throw std::runtime_error("the ground-truth solver did not converge");
}

}  // namespace lprisk::verify
