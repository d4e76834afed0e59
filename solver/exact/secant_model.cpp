#include <lprisk/solver/exact/secant_model.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {

using std::size_t;
using vectors::dot;

void SecantModel::restart(std::vector<double> hessian) {
  hessian_ = std::move(hessian);
  factors_.reset();
  secants_.clear();
}

void SecantModel::learn(std::vector<double> move, std::vector<double> turn) {
  const double rise = dot(move, turn), length = vectors::norm(turn);
  if (!(rise > 1e-12 * vectors::norm(move) * length)) return;
  curvature_ = length * (length / rise);
  if (secants_.size() == 20) secants_.erase(secants_.begin());
  secants_.push_back({std::move(move), std::move(turn)});
}

// The two-loop recursion. The multiplier adds multiplier * move to each turn.
std::vector<double> SecantModel::solve(std::vector<double> v) {
  const auto rise = [&](const Secant& secant, ConstVector along) {
    return dot(secant.turn, along) + multiplier_ * dot(secant.move, along);
  };
  std::vector<double> shares(secants_.size());
  for (size_t k = shares.size(); k-- > 0;) {
    const Secant& secant = secants_[k];
    shares[k] = dot(secant.move, v) / rise(secant, secant.move);
    vectors::add(-shares[k], secant.turn, v);
    vectors::add(-shares[k] * multiplier_, secant.move, v);
  }
  if (hessian_.empty()) {
    vectors::scale(1 / (curvature_ + multiplier_), v);
  } else {
    if (!factors_) {
      std::vector<double> matrix = hessian_;
      // The ridge is for columns that are equal, or 0.
      const double shift = multiplier_ + 1e-13 * vectors::largest_magnitude(matrix);
      for (size_t j = 0; j < v.size(); ++j) matrix[j * v.size() + j] += shift;
      factors_.emplace(std::move(matrix), v.size(), 0);
    }
    factors_->solve(v);
  }
  for (size_t k = 0; k < shares.size(); ++k) {
    const Secant& secant = secants_[k];
    vectors::add(shares[k] - rise(secant, v) / rise(secant, secant.move), secant.move, v);
  }
  return v;
}

// Newton's method finds the multiplier at which 1 / |point| is 1 / radius (More and Sorensen).
std::vector<double> SecantModel::minimise(ConstVector x, ConstVector gradient, double radius) {
  for (int round = 0;; ++round) {
    std::vector<double> force(gradient.begin(), gradient.end());
    vectors::add(multiplier_, x, force);
    const std::vector<double> step = solve(std::move(force));
    std::vector<double> point = vectors::difference(x, step);
    const double length = vectors::norm(point);
    if (multiplier_ == 0 && length <= radius) return point;
    if (round == 20 || !(std::abs(length - radius) > 1e-2 * vectors::norm(step) + 1e-14 * radius)) {
      vectors::scale(radius / length, point);
      return point;
    }
    const double change = (length / radius - 1) * length * length / dot(point, solve(point));
    multiplier_ = std::max(0.0, multiplier_ + change);
    factors_.reset();
  }
}

}  // namespace lprisk::detail
