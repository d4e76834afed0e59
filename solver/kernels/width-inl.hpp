// Loops over short arrays of any length. Highway includes this once for each instruction set.
#if defined(LPRISK_WIDTH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LPRISK_WIDTH_INL
#undef LPRISK_WIDTH_INL
#else
#define LPRISK_WIDTH_INL
#endif

#include <hwy/highway.h>

// Runs `kernel` with the widest vector that fits in n > 0 entries, and returns.
#define LPRISK_WITH_WIDTH(n, kernel, ...)                                   \
  const std::size_t entries = (n);                                          \
  if (entries >= hn::Lanes(hn::ScalableTag<double>()))                      \
    return kernel(hn::ScalableTag<double>(), __VA_ARGS__);                  \
  if (entries >= 4) return kernel(hn::CappedTag<double, 4>(), __VA_ARGS__); \
  if (entries == 0) __builtin_unreachable();                                \
  return kernel(hn::CappedTag<double, 1>(), __VA_ARGS__);

HWY_BEFORE_NAMESPACE();
namespace lprisk::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// An array's last vector overlaps the one before it, so that no load passes its end. This mask
// picks the lanes that only the last vector covers.
template <class D>
HWY_INLINE auto LastLanes(D d, std::size_t last) {
  const std::size_t lanes = hn::Lanes(d);
  return hn::Not(hn::FirstN(d, (lanes - last % lanes) % lanes));
}

}  // namespace lprisk::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
