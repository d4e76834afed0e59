#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include <lprisk/solver/kernels/table_passes.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lprisk/solver/kernels/table_passes.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include <lprisk/solver/kernels/power-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace lprisk::detail::HWY_NAMESPACE {
namespace {

using std::size_t;
using Wide = hn::CappedTag<double, 8>;
constexpr size_t kMostRows = 256;

/// Rows are taken in blocks that stay in the first cache between their two readings.
size_t block_rows(size_t columns) { return std::clamp<size_t>(256 / columns * 8, 8, kMostRows); }

/// Calls `body` with vectors that are no longer than a row. A row's last vector then overlaps the
/// one before it, and nothing is read beyond the table.
template <class Body>
HWY_INLINE void with_lanes(size_t columns, const Body& body) {
  if (columns >= 8) return body(Wide{});
  body(hn::CappedTag<double, 1>{});
}

/// Meanwhile fetches as many rows from `next`, if that is not null.
template <class D>
HWY_INLINE void dot_rows(D d, const double* rows, size_t count, ConstVector x, double* out,
                         const double* next) {
  const size_t n = x.size(), lanes = hn::Lanes(d), last = n - lanes;
  const auto x_last =
      hn::IfThenZeroElse(hn::FirstN(d, (lanes - n % lanes) % lanes), hn::LoadU(d, x.data() + last));
  for (size_t i = 0; i < count; i += 4) {
    const auto row = [&](size_t k) { return rows + std::min(i + k, count - 1) * n; };
    const double *r0 = row(0), *r1 = row(1), *r2 = row(2), *r3 = row(3);
    auto s0 = hn::Mul(hn::LoadU(d, r0 + last), x_last),
         s1 = hn::Mul(hn::LoadU(d, r1 + last), x_last),
         s2 = hn::Mul(hn::LoadU(d, r2 + last), x_last),
         s3 = hn::Mul(hn::LoadU(d, r3 + last), x_last);
    for (size_t j = 0; j < last; j += lanes) {
      const auto part = hn::LoadU(d, x.data() + j);
      for (size_t line = 0; next != nullptr && line < 4 * lanes; line += 8) {
        __builtin_prefetch(next + i * n + 4 * j + line);
      }
      s0 = hn::MulAdd(hn::LoadU(d, r0 + j), part, s0);
      s1 = hn::MulAdd(hn::LoadU(d, r1 + j), part, s1);
      s2 = hn::MulAdd(hn::LoadU(d, r2 + j), part, s2);
      s3 = hn::MulAdd(hn::LoadU(d, r3 + j), part, s3);
    }
    out[i] = hn::GetLane(hn::SumOfLanes(d, s0));
    if (i + 1 < count) out[i + 1] = hn::GetLane(hn::SumOfLanes(d, s1));
    if (i + 2 < count) out[i + 2] = hn::GetLane(hn::SumOfLanes(d, s2));
    if (i + 3 < count) out[i + 3] = hn::GetLane(hn::SumOfLanes(d, s3));
  }
}

/// Adds up to kMostRows weighted rows to `sum`, and skips those of weight 0. Meanwhile fetches half
/// as much from `next`, if that is not null.
template <class D>
HWY_INLINE void add_rows(D d, const double* rows, size_t count, const double* weights, Vector sum,
                         const double* next = nullptr) {
  const size_t n = sum.size(), lanes = hn::Lanes(d), last = n - lanes;
  std::array<std::uint32_t, kMostRows> kept;
  size_t size = 0;
  for (std::uint32_t i = 0; i < count; ++i) {
    kept[size] = i;
    size += weights[i] != 0 ? 1 : 0;
  }
  // Overlapping vectors compute equal values where they meet, provided that all start from the old
  // sums. So the last is loaded before anything is stored.
  const auto old_last = hn::LoadU(d, sum.data() + last);
  for (size_t j = 0; j < n; j += 4 * lanes) {
    const auto at = [&](size_t k) { return std::min(j + k * lanes, last); };
    const size_t j0 = at(0), j1 = at(1), j2 = at(2), j3 = at(3);
    auto s0 = hn::Zero(d), s1 = s0, s2 = s0, s3 = s0;
    for (size_t k = 0; k < size; ++k) {
      const double* row = rows + kept[k] * n;
      const auto weight = hn::Set(d, weights[kept[k]]);
      if (next != nullptr) {
        for (size_t line = 0; line < 2 * lanes; line += 8) __builtin_prefetch(next + line);
        next += 2 * lanes;
      }
      s0 = hn::MulAdd(weight, hn::LoadU(d, row + j0), s0);
      s1 = hn::MulAdd(weight, hn::LoadU(d, row + j1), s1);
      s2 = hn::MulAdd(weight, hn::LoadU(d, row + j2), s2);
      s3 = hn::MulAdd(weight, hn::LoadU(d, row + j3), s3);
    }
    const auto store = [&](size_t to, const auto& part) HWY_ATTR {
      hn::StoreU(hn::Add(to == last ? old_last : hn::LoadU(d, &sum[to]), part), d, &sum[to]);
    };
    store(j0, s0), store(j1, s1), store(j2, s2), store(j3, s3);
  }
}

HWY_INLINE double total(hn::Vec<Wide> v) { return hn::GetLane(hn::SumOfLanes(Wide{}, v)); }

}  // namespace

void multiply_part(const double* rows, ConstVector x, Vector products) {
  with_lanes(x.size(), [&](auto d) HWY_ATTR {
    dot_rows(d, rows, products.size(), x, products.data(), nullptr);
  });
}

void combine_part(const double* rows, ConstVector weights, Vector sum) {
  const size_t block = block_rows(sum.size());
  for (size_t first = 0; first < weights.size(); first += block) {
    with_lanes(sum.size(), [&](auto d) HWY_ATTR {
      add_rows(d, rows + first * sum.size(), std::min(block, weights.size() - first),
               &weights[first], sum);
    });
  }
}

/// `sums` holds the two sums, one after the other.
void sweep_part(const double* rows, size_t first, size_t end, ConstVector x, const Weigh& weigh,
                Vector sums) {
  const size_t n = x.size(), block = block_rows(n);
  std::array<double, kMostRows> one{}, two{};
  for (; first < end; first += block, rows += block * n) {
    const size_t count = std::min(block, end - first);
    const double* next = first + 3 * block <= end ? rows + block * n : nullptr;
    // Half of the next block is fetched during the products, and half during the first sum.
    const size_t half = std::min(block / 2, count);
    with_lanes(n, [&](auto d) HWY_ATTR {
      dot_rows(d, rows, half, x, one.data(), next);
      dot_rows(d, rows + half * n, count - half, x, &one[half], nullptr);
      weigh(first, {one.data(), count}, {two.data(), count});
      add_rows(d, rows, count, one.data(), sums.first(n), next ? next + half * n : nullptr);
      add_rows(d, rows, count, two.data(), sums.last(n));
    });
  }
}

/// `probabilities` is null when each row's is `equal`.
void excess_part(const double* rows, const double* probabilities, double equal, ConstVector x,
                 double mean, double level, double p, Vector values, Excess& sums) {
  const Wide w;
  const Exponent exponent(p - 1);
  const size_t block = block_rows(x.size());
  HWY_ALIGN std::array<double, kMostRows> excess{}, chance{}, weights{};
  chance.fill(equal);
  auto moment = hn::Zero(w), mass = moment, deviation = moment;
  for (size_t first = 0; first < values.size(); first += block, rows += block * x.size()) {
    const size_t count = std::min(block, values.size() - first);
    const double* next = first + 2 * block <= values.size() ? rows + block * x.size() : nullptr;
    with_lanes(x.size(),
               [&](auto d) HWY_ATTR { dot_rows(d, rows, count, x, excess.data(), next); });
    if (probabilities != nullptr) std::copy_n(probabilities + first, count, chance.begin());
    std::fill(chance.data() + count, chance.data() + block, 0.0);

    auto top = hn::Zero(w);
    for (size_t i = 0; i < count; i += hn::Lanes(w)) {
      const auto u = hn::Load(w, &excess[i]), pi = hn::Load(w, &chance[i]);
      const auto r = hn::IfThenElseZero(hn::Gt(pi, hn::Zero(w)),
                                        hn::Max(hn::Sub(u, hn::Set(w, level)), hn::Zero(w)));
      deviation = hn::MulAdd(pi, hn::Abs(hn::Sub(u, hn::Set(w, mean))), deviation);
      top = hn::Max(top, r);
      hn::Store(r, w, &excess[i]);
    }
    std::copy_n(excess.begin(), count, &values[first]);
    if (const double largest = hn::GetLane(hn::MaxOfLanes(w, top)); largest > sums.largest) {
      const double ratio = sums.largest / largest, shrink = power(ratio, exponent);
      moment = hn::Mul(moment, hn::Set(w, shrink * ratio));
      mass = hn::Mul(mass, hn::Set(w, shrink));
      for (double& entry : sums.direction) entry *= shrink;
      sums.largest = largest;
    }
    if (sums.largest == 0) continue;

    for (size_t i = 0; i < count; i += hn::Lanes(w)) {
      const auto ratio = hn::Div(hn::Load(w, &excess[i]), hn::Set(w, sums.largest));
      const auto weight = hn::Mul(hn::Load(w, &chance[i]), Power(w, ratio, exponent));
      moment = hn::MulAdd(weight, ratio, moment);
      mass = hn::Add(mass, weight);
      hn::Store(weight, w, &weights[i]);
    }
    combine_part(rows, {weights.data(), count}, sums.direction);
  }
  sums.moment = total(moment);
  sums.mass = total(mass);
  sums.deviation = total(deviation);
}

void logistic_part(ConstVector predictions, const double* labels, double* values, double* slopes) {
  const auto take = [&](auto d, size_t i) HWY_ATTR {
    const auto label = hn::LoadU(d, labels + i), one = hn::Set(d, 1.0);
    const auto margin = hn::Mul(label, hn::LoadU(d, &predictions[i]));
    const auto odds = hn::Exp(d, hn::Max(hn::Neg(hn::Abs(margin)), hn::Set(d, -700.0)));
    const auto share = hn::IfThenElse(hn::Lt(margin, hn::Zero(d)), one, odds);
    hn::StoreU(hn::Sub(hn::Log1p(d, odds), hn::Min(margin, hn::Zero(d))), d, values + i);
    hn::StoreU(hn::Div(hn::Mul(hn::Neg(label), share), hn::Add(one, odds)), d, slopes + i);
  };
  with_lanes(predictions.size(), [&](auto d) HWY_ATTR {
    const size_t lanes = hn::Lanes(d), size = predictions.size();
    for (size_t i = 0; i < size; i += lanes) take(d, std::min(i, size - lanes));
  });
}

/// `values` has room for a whole last vector.
void raise_in_place(Vector values, double unit, const Exponent& exponent, double factor) {
  const Wide w;
  for (size_t i = 0; i < values.size(); i += hn::Lanes(w)) {
    const auto ratio = hn::Div(hn::LoadU(w, &values[i]), hn::Set(w, unit));
    hn::StoreU(hn::Mul(hn::Set(w, factor), Power(w, ratio, exponent)), w, &values[i]);
  }
}

}  // namespace lprisk::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lprisk::detail {

HWY_EXPORT(multiply_part);
HWY_EXPORT(combine_part);
HWY_EXPORT(sweep_part);
HWY_EXPORT(excess_part);
HWY_EXPORT(logistic_part);
HWY_EXPORT(raise_in_place);

namespace {

/// A power of 2, so that it divides evenly among the usual numbers of threads.
std::size_t count_parts(const TableView& table) {
  const std::size_t most = std::min(table.entries.size() >> 15U, table.rows() / 32);
  return std::bit_floor(std::clamp<std::size_t>(most, 1, 64));
}

/// Calls body(part, its first row's entries, first row, number of rows).
template <class Body>
void for_each_part(const TableView& table, const Body& body) {
  const std::size_t parts = count_parts(table), rows = table.rows();
#pragma omp parallel for num_threads(table.threads) if (table.threads > 1 && parts > 1)
  for (std::size_t part = 0; part < parts; ++part) {
    const std::size_t first = rows * part / parts;
    body(part, &table.entries[first * table.columns], first, rows * (part + 1) / parts - first);
  }
}

/// Calls body(entries, first row, number of rows, the part's own sums), and adds those in order.
template <class Body>
std::vector<double> sum_of_parts(const TableView& table, std::size_t size, const Body& body) {
  // Each part's sums are followed by a cache line of padding, so threads do not share one.
  const std::size_t stride = size + 8;
  std::vector<double> parts(count_parts(table) * stride), sum(size);
  for_each_part(table,
                [&](std::size_t k, const double* rows, std::size_t first, std::size_t count) {
                  body(rows, first, count, Vector(&parts[k * stride], size));
                });
  for (std::size_t start = 0; start < parts.size(); start += stride) {
    for (std::size_t j = 0; j < size; ++j) sum[j] += parts[start + j];
  }
  return sum;
}

}  // namespace

std::vector<double> multiply(const TableView& table, ConstVector x) {
  std::vector<double> products(table.rows());
  for_each_part(table, [&](std::size_t, const double* rows, std::size_t first, std::size_t count) {
    HWY_DYNAMIC_DISPATCH(multiply_part)(rows, x, {&products[first], count});
  });
  return products;
}

std::vector<double> combine_rows(const TableView& table, ConstVector weights) {
  return sum_of_parts(table, table.columns,
                      [&](const double* rows, std::size_t first, std::size_t count, Vector sum) {
                        HWY_DYNAMIC_DISPATCH(combine_part)
                        (rows, weights.subspan(first, count), sum);
                      });
}

std::array<std::vector<double>, 2> sweep(const TableView& table, ConstVector x,
                                         const Weigh& weigh) {
  const std::vector<double> sums =
      sum_of_parts(table, 2 * x.size(),
                   [&](const double* rows, std::size_t first, std::size_t count, Vector sum) {
                     HWY_DYNAMIC_DISPATCH(sweep_part)(rows, first, first + count, x, weigh, sum);
                   });
  const auto middle = sums.begin() + std::ssize(x);
  return {{{sums.begin(), middle}, {middle, sums.end()}}};
}

Excess measure_excess(const TableView& table, ConstVector probabilities, ConstVector x, double mean,
                      double level, double p) {
  Excess whole{.values = std::vector<double>(table.rows()),
               .direction = std::vector<double>(table.columns)};
  std::vector<Excess> parts(count_parts(table),
                            {.values = {}, .direction = std::vector<double>(table.columns)});
  const double equal = 1 / static_cast<double>(table.rows());
  for_each_part(table,
                [&](std::size_t k, const double* rows, std::size_t first, std::size_t count) {
                  HWY_DYNAMIC_DISPATCH(excess_part)
                  (rows, probabilities.empty() ? nullptr : &probabilities[first], equal, x, mean,
                   level, p, {&whole.values[first], count}, parts[k]);
                });
  for (const Excess& part : parts) whole.largest = std::max(whole.largest, part.largest);
  for (const Excess& part : parts) {
    whole.deviation += part.deviation;
    if (part.largest == 0) continue;
    const double ratio = part.largest / whole.largest, shrink = power(ratio, Exponent(p - 1));
    whole.moment += shrink * ratio * part.moment;
    whole.mass += shrink * part.mass;
    for (std::size_t j = 0; j < table.columns; ++j)
      whole.direction[j] += shrink * part.direction[j];
  }
  return whole;
}

void logistic_losses(ConstVector predictions, const double* labels, double* values,
                     double* slopes) {
  HWY_DYNAMIC_DISPATCH(logistic_part)(predictions, labels, values, slopes);
}

std::vector<double> powers(ConstVector values, double unit, double exponent, double factor) {
  std::vector<double> result((values.size() + 7) / 8 * 8);
  if (unit > 0) {
    std::copy(values.begin(), values.end(), result.begin());
    HWY_DYNAMIC_DISPATCH(raise_in_place)(result, unit, Exponent(exponent), factor);
  }
  result.resize(values.size());
  return result;
}

}  // namespace lprisk::detail
#endif
