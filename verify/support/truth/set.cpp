#include <algorithm>
#include <cmath>
#include <numeric>

#include <lprisk/verify/support/truth/set.hpp>

namespace lprisk::verify {
namespace {

double total(ConstVector v) { return std::accumulate(v.begin(), v.end(), 0.0); }

// The shift that projects v on the simplex is the largest that any set of leading entries asks for.
double projection_shift(Vec v) {
  std::sort(v.rbegin(), v.rend());
  double shift = v[0] - 1;
  for (std::size_t n = 2; n <= v.size(); ++n) {
    shift = std::max(shift, (total(ConstVector(v).first(n)) - 1) / static_cast<double>(n));
  }
  return shift;
}

}  // namespace

double dot(ConstVector a, ConstVector b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Vec plus(Vec a, double factor, ConstVector b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += factor * b[i];
  return a;
}

Vec between(const Vec& a, const Vec& b, double share) {
  Vec point(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) point[i] = std::lerp(a[i], b[i], share);
  return point;
}

std::vector<Vec> Set::vertices() const {
  std::vector<Vec> all(kind == Kind::box ? std::size_t{1} << dimension : dimension, Vec(dimension));
  for (std::size_t v = 0; v < all.size(); ++v) {
    for (std::size_t i = 0; i < dimension; ++i) {
      if (kind == Kind::box && (v >> i) % 2 == 1) all[v][i] = width;
      if (kind != Kind::box && v == i) all[v][i] = 1;
    }
  }
  return all;
}

Vec Set::centre() const {
  return Vec(dimension, kind == Kind::box ? width / 2 : 1 / static_cast<double>(dimension));
}

double Set::diameter() const {
  if (kind == Kind::box) return width * std::sqrt(static_cast<double>(dimension));
  return kind == Kind::simplex ? std::sqrt(2.0) : 2;
}

double Set::dual_norm(ConstVector direction) const {
  if (kind == Kind::entropy) {
    const auto [least, most] = std::minmax_element(direction.begin(), direction.end());
    return (*most - *least) / 2;
  }
  const double shift = kind == Kind::box ? 0 : total(direction) / static_cast<double>(dimension);
  double squares = 0;
  for (const double entry : direction) squares += (entry - shift) * (entry - shift);
  return std::sqrt(squares);
}

double Set::divergence(ConstVector from, ConstVector to) const {
  double sum = 0;
  for (std::size_t i = 0; i < dimension; ++i) {
    if (kind != Kind::entropy) {
      sum += (to[i] - from[i]) * (to[i] - from[i]) / 2;
    } else if (to[i] > 0) {
      sum += to[i] * std::log(to[i] / from[i]);
    }
  }
  return sum;
}

Vec Set::prox(ConstVector from, ConstVector direction, double step) const {
  Vec x(from.begin(), from.begin() + static_cast<std::ptrdiff_t>(dimension));
  if (kind == Kind::entropy) {
    for (double& entry : x) entry = std::log(std::max(entry, 1e-300));  // It may have underflowed.
  }
  x = plus(std::move(x), -step, direction);
  if (kind == Kind::box) {
    for (double& entry : x) entry = std::clamp(entry, 0.0, width);
    return x;
  }
  x = plus(x, -*std::max_element(x.begin(), x.end()), Vec(dimension, 1));
  const double shift = projection_shift(x);
  for (double& entry : x) {
    entry = kind == Kind::entropy ? std::exp(entry) : std::max(entry - shift, 0.0);
  }
  return plus(Vec(dimension), 1 / total(x), x);
}

}  // namespace lprisk::verify
