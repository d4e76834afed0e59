#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/sampling/sampler.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {
namespace {

// Calls go to the oracle in pieces whose subgradients fit the first-level cache. One that
// prefers more gets them, up to 64 MB of subgradients.
std::size_t piece_size(std::size_t dimension, std::size_t preferred) {
  const std::size_t cached =
      dimension > 65536 ? 1 : std::clamp<std::size_t>(4096 / dimension / 8 * 8, 8, 64);
  return std::max(cached, std::min(preferred, (std::size_t{1} << 23U) / dimension));
}

// r^p is cut off at this value, so that even its square is finite.
constexpr double kLargestPower = 1e100;

}  // namespace

Sampler::Sampler(const Saddle& saddle, std::size_t dimension, double z, const Engine& engine,
                 std::string place)
    : saddle_(saddle),
      z_(z),
      engine_(engine),
      place_(std::move(place)),
      weighting_{.y = 0,
                 .inverse_z = 1 / z,
                 .largest_ratio = std::pow(kLargestPower, 1 / saddle.lifting.risk().p),
                 .exponent = Exponent(saddle.lifting.risk().p - 1),
                 .gain = saddle.lifting.risk().c * saddle.lifting.risk().p,
                 .lambda = 0},
      piece_(piece_size(dimension, saddle.oracle.preferred_batch())),
      storage_(dimension) {}

void Sampler::fail(const std::string& what) const {
  throw OracleError(fmt::format("{}, inner iteration {}: the oracle {}", place_, iteration_, what));
}

template <class Call>
void Sampler::guarded(std::size_t count, Call call) {
  calls_ += count;
  try {
    call();
  } catch (const std::exception& error) {
    fail(fmt::format("threw: {}", error.what()));
  } catch (...) {
    fail("threw something that is not a std::exception");
  }
}

Batch Sampler::call_batch(ConstVector x, std::size_t count) {
  if (count > values_.size()) {
    values_.resize(count);
    scales_.resize(count);
    directions_.resize(count);
    storage_.resize(count * x.size());
  }
  const Batch batch{Vector(values_).first(count), Vector(scales_).first(count),
                    std::span(directions_).first(count), Vector(storage_).first(count * x.size())};
  std::fill(batch.scales.begin(), batch.scales.end(), 1.0);
  guarded(count, [&] { saddle_.oracle.sample_batch(x, engine_, batch); });
  return batch;
}

// The theorems take one sample a step, for which the vector kernels would only add cost.
TailSums Sampler::call_once(ConstVector x, Vector gradient) {
  const Vector subgradient = Vector(storage_).first(x.size());
  if (x.size() == 1) {
    subgradient[0] = 0;
  } else {
    std::fill(subgradient.begin(), subgradient.end(), 0.0);
  }
  double excess = 0;
  guarded(1, [&] { excess = saddle_.oracle.sample(x, engine_, subgradient) - weighting_.y; });
  const double ratio = std::min(excess * weighting_.inverse_z, weighting_.largest_ratio);
  const double slope_power = power(ratio, weighting_.exponent);
  const double weight = weighting_.gain * slope_power + weighting_.lambda;
  for (std::size_t i = 0; i < gradient.size(); ++i) gradient[i] = weight * subgradient[i];
  return {excess, slope_power, slope_power * ratio};
}

TailSums Sampler::tail_means(const Point& u, std::size_t count, Vector gradient) {
  weighting_.y = u.y;
  weighting_.lambda = u.lambda;
  TailSums sums;
  if (count == 1) {
    sums = call_once(u.x, gradient);
  } else {
    std::fill(gradient.begin(), gradient.end(), 0.0);
    for (std::size_t done = 0; done < count; done += piece_) {
      const Batch batch = call_batch(u.x, std::min(piece_, count - done));
      weigh(batch.values, weighting_, batch.scales, sums);
      if (gradient.empty()) continue;
      if (batch.directions.back() == nullptr) fail("did not set the directions of its batch");
      add_rows(batch.directions, batch.scales, gradient);
    }
    const double share = 1 / static_cast<double>(count);
    for (double& entry : gradient) entry *= share;
    sums = {share * sums.excess, share * sums.slope_power, share * sums.full_power};
  }
  if (!std::isfinite(sums.excess)) fail(fmt::format("returned the value {}", sums.excess));
  const double checksum = sum_over(gradient.size(), [&](std::size_t i) { return gradient[i]; });
  if (!std::isfinite(checksum)) fail(fmt::format("returned a subgradient with {}", checksum));
  ++iteration_;
  return sums;
}

double Sampler::slope_from(const TailSums& means) const {
  const auto [p, c] = saddle_.lifting.risk();
  return saddle_.lifting.z_cost() - c * (p - 1) * means.full_power;
}

void Sampler::direction(const Point& u, std::size_t count, Direction& l) {
  const TailSums means = tail_means(u, count, l.x);
  l.y = 1 - u.lambda - weighting_.gain * means.slope_power;
  l.lambda = -means.excess;
  l.z = slope_from(means);
}

double Sampler::slope(const Point& u, std::size_t count) {
  return slope_from(tail_means(u, count, {}));
}

double Sampler::lagrangian(const Point& u, std::size_t count) {
  const TailSums means = tail_means(u, count, {});
  const double penalty = saddle_.lifting.risk().c * z_ * means.full_power;
  return penalty + u.y + saddle_.lifting.z_cost() * z_ + u.lambda * means.excess;
}

void Sampler::losses(ConstVector x, Vector values) {
  for (std::size_t done = 0; done < values.size(); ++iteration_) {
    for (const double value : call_batch(x, std::min(piece_, values.size() - done)).values) {
      if (!std::isfinite(value)) fail(fmt::format("returned the value {}", value));
      values[done++] = value;
    }
  }
}

}  // namespace lprisk::detail
