#include <lprisk/solver/exact/barrier.hpp>
#include <lprisk/solver/kernels/vectors.hpp>

namespace lprisk::detail {
namespace {

using std::size_t;
using vectors::dot;

/// The most of its slack, or of its multiplier, that a wall may lose in one step.
constexpr double kMostLost = 0.995;

}  // namespace

Barrier::Barrier(const Search& search, double mu) : x_(search.instance().domain.centre()) {
  const double diameter = search.instance().domain.diameter();
  if (search.polytope() != nullptr) {
    add_polytope(search.polytope()->constraints(), diameter, mu);
  } else {
    // The slack is (radius^2 - |x - centre|^2) / (2 radius).
    radius_ = diameter / 2;
    walls_.push_back({.normal = std::vector<double>(x_.size()), .slack = radius_ / 2});
    dense_ = 1;
  }
  weight_ = 1 / static_cast<double>(walls_.size() + 1);
  for (Wall& wall : walls_) wall.multiplier = wall.equality ? 0 : weight_ * mu / wall.slack;
}

void Barrier::add_polytope(const LinearConstraints& set, double diameter, double mu) {
  const auto n = static_cast<double>(x_.size());
  reach_ = diameter / n;
  std::vector<Wall> bounds;
  for (size_t j = 0; j < x_.size(); ++j) {
    const double width = set.upper[j] - set.lower[j], margin = std::min(width, reach_) / 2;
    if (width == 0) {
      fixed_.push_back(j);
      continue;
    }
    const double above = std::clamp(x_[j] - set.lower[j], margin, width - margin);
    x_[j] = set.lower[j] + above;
    bounds.push_back({.index = j, .sign = -1, .edge = -set.lower[j], .slack = above});
    bounds.push_back(
        {.index = j, .sign = 1, .edge = set.upper[j], .slack = std::max(width - above, margin)});
  }
  for (const LinearLimit& limit : set.limits) {
    const bool equality = limit.low == limit.high;
    for (const double sign : {1.0, -1.0}) {
      Wall wall{.normal = limit.coefficients,
                .edge = sign > 0 ? limit.high : -limit.low,
                .equality = equality};
      if (!std::isfinite(wall.edge) || (equality && sign < 0)) continue;
      vectors::scale(sign, wall.normal);
      const double slack = wall.edge - dot(wall.normal, x_);
      wall.slack = equality ? 0 : std::max(slack, 0.1 * reach_ * std::sqrt(n));
      wall.loosening = (wall.slack - slack) / mu;
      walls_.push_back(std::move(wall));
    }
  }
  dense_ = walls_.size();
  walls_.insert(walls_.end(), bounds.begin(), bounds.end());
}

std::vector<double> Barrier::snapped() const {
  std::vector<double> x = x_;
  for (size_t k = dense_; k < walls_.size(); ++k) {
    const Wall& wall = walls_[k];
    if (wall.slack < 1e-5 * reach_) x[wall.index] = wall.sign * wall.edge;
  }
  return x;
}

std::vector<double> Barrier::diagonal() const {
  std::vector<double> result(x_.size(), radius_ > 0 ? walls_[0].multiplier / radius_ : 0);
  for (size_t k = dense_; k < walls_.size(); ++k) {
    result[walls_[k].index] += walls_[k].multiplier / walls_[k].slack;
  }
  const double rigid = 1e40 * vectors::largest_magnitude(result);
  for (const size_t j : fixed_) result[j] = rigid;
  return result;
}

std::vector<BorderRow> Barrier::border() const {
  std::vector<BorderRow> rows;
  for (size_t k = 0; k < dense_; ++k) {
    const Wall& wall = walls_[k];
    rows.push_back({wall.normal, wall.equality ? 0 : wall.slack / wall.multiplier});
  }
  return rows;
}

Barrier::Step Barrier::step(const NewtonSystem& system, ConstVector gradient, double mu,
                            double next_mu) const {
  const double product = weight_ * next_mu;  // Of each slack and its multiplier, at the centre.
  std::vector<double> force(x_.size()), offsets;
  vectors::add(-1, gradient, force);
  for (const Wall& wall : walls_) {
    if (wall.normal.empty()) {
      force[wall.index] -= wall.sign * product / wall.slack;
      continue;
    }
    vectors::add(-wall.multiplier, wall.normal, force);
    offsets.push_back(wall.equality ? wall.edge + wall.loosening * next_mu - dot(wall.normal, x_)
                                    : wall.slack - product / wall.multiplier +
                                          wall.loosening * (next_mu - mu));
  }
  NewtonSystem::Solution solution = system.solve(force, offsets);

  Step step{std::move(solution.dx)};
  step.decrement = -dot(gradient, step.dx);
  if (radius_ > 0) step.sag = dot(step.dx, step.dx) / (2 * radius_);
  for (size_t k = 0; k < walls_.size(); ++k) {
    const Wall& wall = walls_[k];
    const double approach =
        k < dense_ ? dot(wall.normal, step.dx) : wall.sign * step.dx[wall.index];
    const double change = wall.loosening * (next_mu - mu) - approach;
    step.slacks.push_back(change);
    step.multipliers.push_back(k < dense_ ? solution.lambda[k]
                                          : (product - wall.multiplier * change) / wall.slack -
                                                wall.multiplier);
    if (wall.equality) {
      step.drift -= (wall.multiplier + solution.lambda[k]) * approach;
      continue;
    }
    const double rate = change / wall.slack;
    step.decrement += product * rate;
    const double fall = std::sqrt(rate * rate + 4 * kMostLost * step.sag / wall.slack) - rate;
    if (fall * step.longest > 2 * kMostLost) step.longest = 2 * kMostLost / fall;
  }
  step.decrement += step.drift;
  return step;
}

double Barrier::slack_after(const Step& step, size_t k, double length) const {
  return walls_[k].slack + length * (step.slacks[k] - length * step.sag);
}

double Barrier::rise(const Step& step, double length, double mu) const {
  double sum = 0;
  for (size_t k = 0; k < walls_.size(); ++k) {
    if (!walls_[k].equality) sum -= std::log(slack_after(step, k, length) / walls_[k].slack);
  }
  return weight_ * mu * sum - length * step.drift;
}

void Barrier::move(const Step& step, double length, double next_mu) {
  vectors::add(length, step.dx, x_);
  if (radius_ > 0) vectors::add(length / radius_, step.dx, walls_[0].normal);
  for (size_t k = 0; k < walls_.size(); ++k) {
    Wall& wall = walls_[k];
    wall.multiplier += std::min(length, 1.0) * step.multipliers[k];
    if (wall.equality) continue;
    wall.slack = slack_after(step, k, length);
    const double central = weight_ * next_mu / wall.slack;
    wall.multiplier = std::clamp(wall.multiplier, central / 10, central * 100);
  }
}

}  // namespace lprisk::detail
