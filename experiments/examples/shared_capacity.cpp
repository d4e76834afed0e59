// Chapter 7. Four products in unlike units share one warehouse. Demand can only be simulated.
#include <algorithm>
#include <array>
#include <cstdio>

#include <lprisk/solver/domains/polytope.hpp>
#include <lprisk/solver/solve.hpp>

struct Product {
  const char* name;
  double demand, cost, price, volume;  // In a usual season; and for one unit.
};
constexpr std::array<Product, 4> kProducts{{{"screws, pieces", 400'000, 0.01, 0.03, 2e-5},
                                            {"paint, litres", 3000, 3, 7, 4e-3},
                                            {"timber, m3", 43, 250, 450, 1},
                                            {"sand, tonnes", 90, 20, 45, 0.6}}};
constexpr double kWarehouse = 52;  // m3

double uniform(lprisk::Engine& engine) { return static_cast<double>(engine() >> 11U) * 0x1p-53; }

// One season's loss. Every call takes five numbers from the engine, whatever the stock.
double season(lprisk::ConstVector stock, lprisk::Engine& engine, lprisk::Vector subgradient) {
  const double trade = 0.5 + uniform(engine);  // Good and bad seasons touch all products.
  double loss = 0;
  for (std::size_t i = 0; i < kProducts.size(); ++i) {
    const Product& product = kProducts[i];
    const double demand = product.demand * trade * (0.6 + 0.8 * uniform(engine));
    loss += product.cost * stock[i] - product.price * std::min(stock[i], demand);
    subgradient[i] = product.cost - (stock[i] < demand ? product.price : 0);
  }
  return loss;
}

int main() {
  lprisk::LinearConstraints set{
      .lower = {}, .upper = {}, .limits = {{"warehouse", {}, 0, kWarehouse}}};
  for (const Product& product : kProducts) {
    set.lower.push_back(0);
    set.upper.push_back(kWarehouse / product.volume);
    set.limits[0].coefficients.push_back(product.volume);
  }
  const lprisk::Polytope stocks(set);

  constexpr double kEps = 5;
  lprisk::Result result;
  for (const std::uint64_t calls : {20'000U, 20'000'000U}) {
    result = lprisk::solve(season, stocks, {.p = 2, .c = 1}, {.eps = kEps, .max_calls = calls});
    if (!result.gap_bound) return 1;
    std::printf("up to %.0e calls: %s, the bound on the gap is %s %g\n", static_cast<double>(calls),
                to_string(result.status).data(),
                result.gap_bound->gap <= kEps ? "at most" : "above", kEps);
  }
  std::printf("\n%-15s %8s %8s\n", "", "stock", "m3");
  for (std::size_t i = 0; i < kProducts.size(); ++i) {
    std::printf("%-15s %8.1e %8.0f\n", kProducts[i].name, result.x[i],
                result.x[i] * kProducts[i].volume);
  }
}
