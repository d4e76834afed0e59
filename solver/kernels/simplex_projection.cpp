#include <lprisk/solver/kernels/simplex_projection.hpp>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lprisk/solver/kernels/simplex_projection.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <lprisk/solver/kernels/width-inl.hpp>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace lprisk::detail::HWY_NAMESPACE {

using std::size_t;

// Newton's method on the sum needs no sorting: it rises to the right shift, and is there once no
// entry drops out (Michelot, 1986).
template <class D>
HWY_INLINE void ProjectAs(D d, Vector v) {
  const size_t lanes = hn::Lanes(d);
  const size_t last = v.size() - lanes;
  // Measuring from the largest entry keeps the sum exact however far away v is.
  auto largest = hn::LoadU(d, &v[last]);
  for (size_t i = 0; i < last; i += lanes) largest = hn::Max(largest, hn::LoadU(d, &v[i]));
  largest = hn::MaxOfLanes(d, largest);
  const auto tail = hn::Sub(hn::LoadU(d, &v[last]), largest);

  auto shift = hn::Set(d, -1.0);
  for (size_t previous = v.size() + 1;;) {
    auto keep = hn::And(LastLanes(d, last), hn::Gt(tail, shift));
    size_t kept = hn::CountTrue(d, keep);
    auto sum = hn::IfThenElseZero(keep, tail);
    for (size_t i = 0; i < last; i += lanes) {
      const auto entry = hn::Sub(hn::LoadU(d, &v[i]), largest);
      keep = hn::Gt(entry, shift);
      kept += hn::CountTrue(d, keep);
      sum = hn::Add(sum, hn::IfThenElseZero(keep, entry));
    }
    if (kept >= previous) break;
    previous = kept;
    shift = hn::Set(d, (hn::GetLane(hn::SumOfLanes(d, sum)) - 1) / static_cast<double>(kept));
  }

  for (size_t i = 0; i < last; i += lanes) {
    const auto entry = hn::Sub(hn::LoadU(d, &v[i]), largest);
    hn::StoreU(hn::Max(hn::Sub(entry, shift), hn::Zero(d)), d, &v[i]);
  }
  hn::StoreU(hn::Max(hn::Sub(tail, shift), hn::Zero(d)), d, &v[last]);
}

void Project(Vector v) {
  if (v.empty()) return;
  LPRISK_WITH_WIDTH(v.size(), ProjectAs, v)
}

}  // namespace lprisk::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lprisk::detail {

HWY_EXPORT(Project);

void project_onto_simplex(Vector v) { HWY_DYNAMIC_DISPATCH(Project)(v); }

}  // namespace lprisk::detail
#endif
