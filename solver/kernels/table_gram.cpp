#include <algorithm>
#include <bit>

#include <lprisk/solver/kernels/table_gram.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lprisk/solver/kernels/table_gram.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace lprisk::detail::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Adds the lower triangle of panel' panel to `sum`, in tiles of 4 rows by 2 vectors that stay in
/// registers. Both have rows `stride` apart, which leaves room for a whole last tile.
void add_panel(const double* panel, std::size_t depth, std::size_t width, std::size_t stride,
               double* sum) {
  const hn::CappedTag<double, 8> d;
  const std::size_t lanes = hn::Lanes(d);
  for (std::size_t j = 0; j < width; j += 2 * lanes) {
    for (std::size_t i = j / 4 * 4; i < width; i += 4) {
      auto a0 = hn::Zero(d), a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
      for (std::size_t k = 0; k < depth; ++k) {
        const double* row = panel + k * stride;
        const auto left = hn::Load(d, row + j);
        const auto right = hn::Load(d, row + j + lanes);
        const auto add = [&](std::size_t offset, auto& a, auto& b) HWY_ATTR {
          const auto factor = hn::Set(d, row[i + offset]);
          a = hn::MulAdd(factor, left, a);
          b = hn::MulAdd(factor, right, b);
        };
        add(0, a0, b0), add(1, a1, b1), add(2, a2, b2), add(3, a3, b3);
      }
      const auto store = [&](std::size_t offset, const auto& a, const auto& b) HWY_ATTR {
        double* to = sum + (i + offset) * stride + j;
        hn::StoreU(hn::Add(hn::LoadU(d, to), a), d, to);
        hn::StoreU(hn::Add(hn::LoadU(d, to + lanes), b), d, to + lanes);
      };
      store(0, a0, b0), store(1, a1, b1), store(2, a2, b2), store(3, a3, b3);
    }
  }
}

}  // namespace lprisk::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lprisk::detail {

HWY_EXPORT(add_panel);

std::vector<double> gram(std::size_t count, std::size_t width, int threads,
                         const std::function<void(std::size_t, Vector)>& fill) {
  // The odd multiple of 8 keeps a panel's rows from sharing cache sets.
  const std::size_t stride = (width + 15) / 16 * 16 + 8;
  const std::size_t depth = width <= 256 ? 32 : 128;
  // The sizes alone fix the parts, and they are added in order, so threads do not change the sums.
  const std::size_t most = std::min(count / (width + 1), count * stride * stride / 2'000'000);
  const std::size_t parts = std::bit_floor(std::clamp<std::size_t>(most, 1, 16));
  const std::size_t workers = std::min(parts, static_cast<std::size_t>(threads));
  const std::size_t room = (depth + (width + 3) / 4 * 4) * stride;  // For a panel and its sums.
  const auto memory = hwy::AllocateAligned<double>(workers * room);
  if (!memory) throw std::bad_alloc();

  std::vector<double> result(width * width);
#pragma omp parallel for ordered schedule(static, 1) num_threads(workers) if (workers > 1)
  for (std::size_t part = 0; part < parts; ++part) {
    // Parts are dealt in turn, so a room is free again: its last part has left the ordered block.
    double* panel = memory.get() + part % workers * room;
    double* sums = panel + depth * stride;
    std::fill_n(panel, room, 0.0);
    const std::size_t end = count * (part + 1) / parts;
    for (std::size_t first = count * part / parts; first < end; first += depth) {
      const std::size_t size = std::min(depth, end - first);
      for (std::size_t k = 0; k < size; ++k) fill(first + k, {panel + k * stride, width});
      HWY_DYNAMIC_DISPATCH(add_panel)(panel, size, width, stride, sums);
    }
#pragma omp ordered
    for (std::size_t i = 0; i < width; ++i) {
      for (std::size_t j = 0; j <= i; ++j) result[i * width + j] += sums[i * stride + j];
    }
  }
  for (std::size_t i = 0; i < width; ++i) {
    for (std::size_t j = 0; j < i; ++j) result[j * width + i] = result[i * width + j];
  }
  return result;
}

}  // namespace lprisk::detail
#endif
