#include <algorithm>

#include <lprisk/solver/kernels/batch.hpp>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lprisk/solver/kernels/batch.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <lprisk/solver/kernels/power-inl.hpp>
#include <lprisk/solver/kernels/width-inl.hpp>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace lprisk::detail::HWY_NAMESPACE {

using std::size_t;

#if HWY_TARGET != HWY_SCALAR && !HWY_HAVE_SCALABLE
// Adds the halves of v until two lanes are left.
template <class D>
HWY_INLINE auto FoldToPair(D, hn::Vec<D> v) {
  if constexpr (hn::MaxLanes(D()) <= 2) {
    return v;
  } else {
    const hn::Half<D> half;
    return FoldToPair(half, hn::Add(hn::LowerHalf(half, v), hn::UpperHalf(half, v)));
  }
}
#endif

// Writes the sums of the lanes of a and of b. Together they take half the shuffles.
template <class D>
HWY_INLINE void SumBoth(D d, hn::Vec<D> a, hn::Vec<D> b, double& sum_a, double& sum_b) {
#if HWY_TARGET != HWY_SCALAR && !HWY_HAVE_SCALABLE
  if constexpr (hn::MaxLanes(D()) >= 2) {
    const auto pair =
        FoldToPair(d, hn::Add(hn::InterleaveLower(d, a, b), hn::InterleaveUpper(d, a, b)));
    sum_a = hn::GetLane(pair);
    sum_b = hn::GetLane(hn::UpperHalf(hn::CappedTag<double, 1>(), pair));
    return;
  }
#endif
  sum_a = hn::GetLane(hn::SumOfLanes(d, a));
  sum_b = hn::GetLane(hn::SumOfLanes(d, b));
}

template <class D>
HWY_INLINE void DotRowsAs(D d, Rows rows, ConstVector x, Vector products) {
  const size_t last = x.size() - hn::Lanes(d);
  const auto x_last = hn::IfThenElseZero(LastLanes(d, last), hn::LoadU(d, &x[last]));
  // Four rows at a time share each load of x, and keep four reads from memory in flight.
  for (size_t i = 0; i < rows.size(); i += 4) {
    const size_t end = rows.size() - 1;
    const size_t i1 = std::min(i + 1, end), i2 = std::min(i + 2, end), i3 = std::min(i + 3, end);
    const double *a0 = rows[i], *a1 = rows[i1], *a2 = rows[i2], *a3 = rows[i3];
    auto s0 = hn::Zero(d), s1 = s0, s2 = s0, s3 = s0;
    for (size_t j = 0; j < last; j += hn::Lanes(d)) {
      const auto xj = hn::LoadU(d, &x[j]);
      s0 = hn::MulAdd(hn::LoadU(d, a0 + j), xj, s0);
      s1 = hn::MulAdd(hn::LoadU(d, a1 + j), xj, s1);
      s2 = hn::MulAdd(hn::LoadU(d, a2 + j), xj, s2);
      s3 = hn::MulAdd(hn::LoadU(d, a3 + j), xj, s3);
    }
    SumBoth(d, hn::MulAdd(hn::LoadU(d, a0 + last), x_last, s0),
            hn::MulAdd(hn::LoadU(d, a1 + last), x_last, s1), products[i], products[i1]);
    SumBoth(d, hn::MulAdd(hn::LoadU(d, a2 + last), x_last, s2),
            hn::MulAdd(hn::LoadU(d, a3 + last), x_last, s3), products[i2], products[i3]);
  }
}

// Adds the weighted rows over `kCount` vectors of columns from j on, the last moved back to fit.
// Overlapping vectors start from the same old entries, so they store the same sums.
template <size_t kCount, class D>
HWY_INLINE void AddColumns(D d, Rows rows, ConstVector coefficients, size_t j, Vector sum,
                           hn::Vec<D> old_last) {
  const size_t lanes = hn::Lanes(d);
  const size_t last = sum.size() - lanes;
  const size_t j0 = std::min(j, last), j1 = std::min(j + lanes, last);
  const size_t j2 = std::min(j + 2 * lanes, last), j3 = std::min(j + 3 * lanes, last);
  auto s0 = j0 == last ? old_last : hn::LoadU(d, &sum[j0]);
  auto s1 = hn::LoadU(d, &sum[j1]), s2 = hn::LoadU(d, &sum[j2]), s3 = hn::LoadU(d, &sum[j3]);
  for (size_t i = 0; i < rows.size(); ++i) {
    const auto coefficient = hn::Set(d, coefficients[i]);
    s0 = hn::MulAdd(coefficient, hn::LoadU(d, rows[i] + j0), s0);
    if (kCount > 1) s1 = hn::MulAdd(coefficient, hn::LoadU(d, rows[i] + j1), s1);
    if (kCount > 2) s2 = hn::MulAdd(coefficient, hn::LoadU(d, rows[i] + j2), s2);
    if (kCount > 3) s3 = hn::MulAdd(coefficient, hn::LoadU(d, rows[i] + j3), s3);
  }
  hn::StoreU(s0, d, &sum[j0]);
  if (kCount > 1) hn::StoreU(s1, d, &sum[j1]);
  if (kCount > 2) hn::StoreU(s2, d, &sum[j2]);
  if (kCount > 3) hn::StoreU(s3, d, &sum[j3]);
}

template <class D>
HWY_INLINE void AddRowsAs(D d, Rows rows, ConstVector coefficients, Vector sum) {
  const size_t lanes = hn::Lanes(d);
  const auto old_last = hn::LoadU(d, &sum[sum.size() - lanes]);
  for (size_t j = 0; j < sum.size(); j += 4 * lanes) {
    const size_t left = sum.size() - j;
    if (left > 3 * lanes) {
      AddColumns<4>(d, rows, coefficients, j, sum, old_last);
    } else if (left > 2 * lanes) {
      AddColumns<3>(d, rows, coefficients, j, sum, old_last);
    } else if (left > lanes) {
      AddColumns<2>(d, rows, coefficients, j, sum, old_last);
    } else {
      AddColumns<1>(d, rows, coefficients, j, sum, old_last);
    }
  }
}

template <class D>
HWY_INLINE void WeighAs(D d, ConstVector losses, const Weighting& w, Vector scales,
                        TailSums& sums) {
  auto excess_sum = hn::Zero(d), slope_sum = excess_sum, full_sum = excess_sum;
  for (size_t i = 0; i < losses.size(); i += hn::Lanes(d)) {
    const auto excess = hn::Sub(hn::LoadU(d, &losses[i]), hn::Set(d, w.y));
    const auto ratio =
        hn::Min(hn::Mul(excess, hn::Set(d, w.inverse_z)), hn::Set(d, w.largest_ratio));
    const auto power = Power(d, ratio, w.exponent);
    const auto weight = hn::MulAdd(hn::Set(d, w.gain), power, hn::Set(d, w.lambda));
    hn::StoreU(hn::Mul(weight, hn::LoadU(d, &scales[i])), d, &scales[i]);
    excess_sum = hn::Add(excess_sum, excess);
    slope_sum = hn::Add(slope_sum, power);
    full_sum = hn::MulAdd(power, ratio, full_sum);
  }
  sums.excess += hn::GetLane(hn::SumOfLanes(d, excess_sum));
  sums.slope_power += hn::GetLane(hn::SumOfLanes(d, slope_sum));
  sums.full_power += hn::GetLane(hn::SumOfLanes(d, full_sum));
}

void DotRows(Rows rows, ConstVector x, Vector products) {
  LPRISK_WITH_WIDTH(x.size(), DotRowsAs, rows, x, products)
}

void AddRows(Rows rows, ConstVector coefficients, Vector sum) {
  LPRISK_WITH_WIDTH(sum.size(), AddRowsAs, rows, coefficients, sum)
}

void Weigh(ConstVector losses, const Weighting& weighting, Vector scales, TailSums& sums) {
  const hn::ScalableTag<double> d;
  const size_t whole = losses.size() - losses.size() % hn::Lanes(d);
  WeighAs(d, losses.first(whole), weighting, scales, sums);
  if (whole == losses.size()) return;
  WeighAs(hn::CappedTag<double, 1>(), losses.subspan(whole), weighting, scales.subspan(whole),
          sums);
}

}  // namespace lprisk::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lprisk::detail {

HWY_EXPORT(DotRows);
HWY_EXPORT(AddRows);
HWY_EXPORT(Weigh);

void dot_rows(Rows rows, ConstVector x, Vector products) {
  HWY_DYNAMIC_DISPATCH(DotRows)(rows, x, products);
}

void add_rows(Rows rows, ConstVector coefficients, Vector sum) {
  HWY_DYNAMIC_DISPATCH(AddRows)(rows, coefficients, sum);
}

void weigh(ConstVector losses, const Weighting& weighting, Vector scales, TailSums& sums) {
  HWY_DYNAMIC_DISPATCH(Weigh)(losses, weighting, scales, sums);
}

}  // namespace lprisk::detail
#endif
