// Counts what the solver asks of operator new.
#include <atomic>
#include <cstdlib>
#include <new>

#include <lprisk/verify/unit/support.hpp>

namespace {
std::atomic<std::size_t> allocations = 0;
std::atomic<std::size_t> largest_allocation = 0;
}  // namespace

// GoogleTest's own memory goes through these too, so every form must pair up.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  ++allocations;
  largest_allocation = std::max(largest_allocation.load(), size);
  return std::malloc(std::max<std::size_t>(size, 1));
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

namespace lprisk::test {

TEST(Memory, TheInnerLoopAllocatesNothing) {
  const Simplex simplex(2);
  const Budget budget(2, -1, 2);
  for (const Domain* domain : std::array<const Domain*, 2>{&simplex, &budget}) {
    for (Options options : {Options{.method = Method::bisection},
                            Options{.method = Method::bisection, .variant = Variant::rda},
                            Options{.method = Method::paper, .eps = 0.1, .budget_scale = 1e-12}}) {
      // The longest runs have over 1,000 steps, so one allocation a step would show. RDA walks each
      // run four times.
      const std::size_t walks = options.variant == Variant::rda ? 4 : 1;
      const bool adaptive = options.method == Method::bisection;
      if (adaptive) options.max_calls = walks * 4'000'000;
      // At a perfect hedge z keeps falling, and the adaptive runs stay short.
      const Scenarios table = adaptive ? Scenarios(2, {1, -3, -1, 1, 2, 2}) : hedge();
      std::size_t most = 0;
      std::uint64_t calls = 0;
      options.on_iteration = [&](const Iteration& iteration, ConstVector) {
        if (iteration.index > 0) most = std::max(most, allocations.load());
        allocations = 0;
        calls = iteration.calls;
      };
      static_cast<void>(solve(table, *domain, {}, options));
      EXPECT_GT(calls, 100'000U);
      EXPECT_LT(most, walks * 200);
    }
  }
}

TEST(Memory, ASimulatorNeedsAFewVectorsOfItsDimension) {
  constexpr std::size_t kDimension = 200'000;
  auto simulator = [](ConstVector x, Engine& engine, Vector g) {
    const std::size_t i = engine() % kDimension;
    g[i] = 1;
    return x[i];
  };
  const Box box(kDimension, 0, 1);
  largest_allocation = 0;
  static_cast<void>(solve(simulator, box, {}, {.max_calls = 1000}));
  EXPECT_LE(largest_allocation, kDimension * sizeof(double));
}

}  // namespace lprisk::test
