// The cost of a call in the bisection method, through the public solve().
#include "bench.hpp"

namespace lprisk::bench {

void measure_call_cost() {
  print_heading(
      "The cost of a call in `bisection`",
      {"Rows × assets", "1e5 calls, ns", "1e6 calls, ns", "1e7 calls, ns", "1e6 at p = 2.3, ns"});
  for (const Market& market : {twenty_stocks(), simulated(2520, 100), simulated(2520, 1000)}) {
    const models::Problem problem = models::portfolio(market.returns);
    const auto per_call = [&](std::uint64_t calls, double p) {
      const Options options{.method = Method::bisection, .max_calls = calls};
      const double seconds = median_seconds([&] {
        return processor_seconds_of([&] { static_cast<void>(problem.solve({.p = p}, options)); });
      });
      return figure(1e9 * seconds / static_cast<double>(calls));
    };
    print_row({market.name, per_call(100'000, 2), per_call(1'000'000, 2), per_call(10'000'000, 2),
               per_call(1'000'000, 2.3)});
  }
}

}  // namespace lprisk::bench
