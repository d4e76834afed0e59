// The vector form of power.hpp. Highway includes this once for each instruction set.
#if defined(LPRISK_POWER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LPRISK_POWER_INL
#undef LPRISK_POWER_INL
#else
#define LPRISK_POWER_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <lprisk/solver/kernels/power.hpp>

HWY_BEFORE_NAMESPACE();
namespace lprisk::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// max(r, 0)^e in each lane, and 0 where r <= 0. The caller keeps the result below 1e300.
template <class D>
HWY_INLINE hn::Vec<D> Power(D d, hn::Vec<D> r, const Exponent& e) {
  const auto positive = hn::Gt(r, hn::Zero(d));
  if (!e.by_products) {
    const auto log = hn::Log(d, hn::Max(r, hn::Set(d, 1e-300)));
    const auto scaled = hn::Max(hn::Mul(hn::Set(d, e.value), log), hn::Set(d, -700.0));
    return hn::IfThenElseZero(positive, hn::Exp(d, scaled));
  }
  r = hn::IfThenElseZero(positive, r);
  auto result = e.has_half ? hn::Sqrt(r) : hn::IfThenElseZero(positive, hn::Set(d, 1.0));
  for (unsigned bits = e.whole; bits != 0; bits >>= 1U, r = hn::Mul(r, r)) {
    if ((bits & 1U) != 0) result = hn::Mul(result, r);
  }
  return result;
}

}  // namespace lprisk::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
