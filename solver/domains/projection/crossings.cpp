#include <algorithm>
#include <cmath>
#include <limits>

#include <lprisk/solver/domains/projection/crossings.hpp>

namespace lprisk::detail {

Crossing CrossingSearch::run(const Ray& ray, double slope, double rounding, double limit) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const auto later = [](const Crossing& a, const Crossing& b) { return a.step > b.step; };
  const auto edge = [&](std::size_t j, bool entry) {
    return (ray.rate[j] > 0) == entry ? ray.lower[j] : ray.upper[j];
  };
  const auto step_to = [&](std::size_t j, bool entry) {
    return (edge(j, entry) - ray.t[j]) / ray.rate[j];
  };
  double curvature = 0;
  std::size_t inside = 0;
  crossings_.clear();
  for (std::uint32_t j = 0; j < ray.x.size(); ++j) {
    if (std::abs(ray.rate[j]) < 1e-14 || ray.lower[j] == ray.upper[j]) ray.rate[j] = 0;
    const bool enters = ray.x[j] != ray.t[j];
    if (ray.rate[j] == 0 || (enters && (ray.x[j] > ray.t[j]) != (ray.rate[j] > 0))) continue;
    crossings_.push_back({step_to(j, enters), j, enters});
    curvature += enters ? 0 : ray.rate[j] * ray.rate[j];
    inside += enters ? 0 : 1;
  }
  std::make_heap(crossings_.begin(), crossings_.end(), later);
  Crossing last{0, 0, false};
  while (inside > 0 || slope > rounding) {
    const double next = crossings_.empty() ? limit : std::min(limit, crossings_.front().step);
    if (next == kInfinity) {
      if (last.step == 0) last.step = kInfinity;
      break;
    }
    if (curvature > 0 && slope <= curvature * (next - last.step)) {
      last.step = std::min(next, last.step + std::max(slope, 0.0) / curvature);
      break;
    }
    if (next == limit) return {limit, 0, false};
    slope -= curvature * (next - last.step);
    std::pop_heap(crossings_.begin(), crossings_.end(), later);
    last = crossings_.back();
    crossings_.pop_back();
    const std::uint32_t j = last.index;
    const double square = ray.rate[j] * ray.rate[j];
    if (last.enters) {
      ++inside;
      curvature += square;
      crossings_.push_back({step_to(j, false), j, false});
      std::push_heap(crossings_.begin(), crossings_.end(), later);
      continue;
    }
    curvature = --inside == 0 ? 0 : std::max(curvature - square, 0.0);
    // Far away, a coordinate's two crossings round together. Count its whole passage regardless.
    const double counted = square * (last.step - std::max(step_to(j, true), 0.0));
    slope -= ray.rate[j] * (edge(j, false) - ray.x[j]) - counted;
    if (slope < 0 || (inside == 0 && slope <= rounding)) return {last.step, j, true};
  }
  return last;
}

}  // namespace lprisk::detail
