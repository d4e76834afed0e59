#include <utility>

#include <lprisk/solver/adaptive/prox/second_moment.hpp>
#include <lprisk/solver/domains/geometry.hpp>
#include <lprisk/solver/kernels/vectors.hpp>
#include <lprisk/solver/oracle.hpp>

namespace lprisk::detail {
namespace {

constexpr std::size_t kProbes = 4;
// The share of the diagonal that is added to keep a singular matrix invertible.
constexpr double kLeastRidge = 1e-9;

double strength(ConstVector factor, ConstVector squares) {
  return sum_over(factor.size(), [&](std::size_t j) {
    return squares[j] > 0 ? factor[j] * factor[j] / squares[j] : 0;
  });
}

}  // namespace

SecondMoment::SecondMoment(std::size_t dimension) : dimension_(dimension) {
  if (dimension > kLargestFull) {
    Engine engine;
    probes_.assign(kProbes, std::vector<double>(dimension));
    for (std::vector<double>& probe : probes_) {
      for (double& entry : probe) entry = (engine() & 1U) != 0 ? 1 : -1;
    }
  }
  earlier_ = recent_ = empty_block();
}

SecondMoment::Block SecondMoment::empty_block() const {
  const std::vector<double> zeros(dimension_);
  return {zeros, RowList(full() ? dimension_ : probes_.size(), zeros)};
}

double SecondMoment::probe(std::size_t i, ConstVector v) const {
  return full() ? v[i] : dot(probes_[i], v);
}

void SecondMoment::add_image(ConstVector v, Block& block) const {
  for (std::size_t i = 0; i < block.images.size(); ++i) {
    // Of a full matrix, the upper triangle is enough.
    const std::size_t first = full() ? i : 0;
    add_multiple(probe(i, v), v.subspan(first), Vector(block.images[i]).subspan(first));
  }
}

void SecondMoment::add(ConstVector v) {
  for (std::size_t j = 0; j < v.size(); ++j) recent_.squares[j] += v[j] * v[j];
  add_image(v, recent_);
  ++recent_.count;
  ++seen_;
}

bool SecondMoment::due() const {
  const auto rank = static_cast<double>(recent_.images.size());
  return seen_ > (seen_ < 2 * rank ? 2 : 1.25) * seen_at_estimate_;
}

// Nystrom's approximation A Q (Q' A Q)^-1 Q' A, which never exceeds A. With the unit vectors for
// probes, this is Cholesky's method.
RowList SecondMoment::factorise(RowList images) const {
  RowList factors;
  for (std::size_t i = 0; i < images.size(); ++i) {
    const std::size_t first = full() ? i : 0;
    const Vector image = Vector(images[i]).subspan(first);
    const double whole = probe(i, images[i]);
    for (const std::vector<double>& factor : factors) {
      add_multiple(-probe(i, factor), ConstVector(factor).subspan(first), image);
    }
    const double pivot = probe(i, images[i]);
    if (!(pivot > kLeastRidge * whole)) continue;
    vectors::scale(1 / std::sqrt(pivot), image);
    factors.push_back(std::move(images[i]));
  }
  return factors;
}

// Each block's probes are the last one's factors, in standard units: a step of the power method.
void SecondMoment::begin_block(const Estimate& latest) {
  earlier_ = std::exchange(recent_, empty_block());
  if (full()) return;
  const RowList factors = factorise(std::exchange(earlier_.images, recent_.images));
  for (std::size_t i = 0; i < latest.factors.size(); ++i) {
    for (std::size_t j = 0; j < dimension_; ++j) {
      probes_[i][j] = latest.squares[j] > 0 ? latest.factors[i][j] / latest.squares[j] : 0;
    }
  }
  for (const std::vector<double>& factor : factors) add_image(factor, earlier_);
}

SecondMoment::Estimate SecondMoment::estimate() {
  Block mean = recent_;
  mean.count += earlier_.count;
  const auto pool = [&](ConstVector earlier, Vector recent) {
    add_multiple(1, earlier, recent);
    vectors::scale(1 / mean.count, recent);
  };
  pool(earlier_.squares, mean.squares);
  for (std::size_t i = 0; i < mean.images.size(); ++i) pool(earlier_.images[i], mean.images[i]);
  const auto rank = static_cast<double>(mean.images.size());
  Estimate result{mean.squares, factorise(std::move(mean.images)), mean.squares, mean.count};
  seen_at_estimate_ = seen_;
  if (recent_.count >= 2 * rank + 16) begin_block(result);

  if (!full()) {
    // Chance alone gives a factor a strength of about 1 + n / count.
    const double chance = 1 + static_cast<double>(dimension_) / mean.count;
    std::erase_if(result.factors, [&](ConstVector factor) {
      return strength(factor, result.squares) < 4 * chance;
    });
  }
  // A few vectors tell the coordinates' units, but not yet how they are correlated.
  const double ridge = std::max(std::exp(-seen_ / (full() ? rank : 4 * rank)), kLeastRidge);
  for (std::size_t j = 0; j < dimension_; ++j) {
    double& residual = result.residual[j];
    for (const std::vector<double>& factor : result.factors) residual -= factor[j] * factor[j];
    residual = std::max(residual, 0.0) + ridge * result.squares[j];
  }
  return result;
}

}  // namespace lprisk::detail
