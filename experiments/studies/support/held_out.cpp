#include <algorithm>
#include <cmath>
#include <numeric>

#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/experiments/studies/support/held_out.hpp>
#include <lprisk/experiments/studies/support/solved_table.hpp>

namespace lprisk::experiments {

models::Data rows_of(const models::Data& data, std::size_t first, std::size_t last) {
  const double* values = data.values.data();
  return {data.names, {values + first * data.columns(), values + last * data.columns()}};
}

Split split_in_blocks(const models::Data& data, std::size_t block, std::uint64_t seed) {
  Split split{{data.names, {}}, {data.names, {}}};
  Engine engine(seed);
  const std::size_t blocks = (data.rows() + block - 1) / block;
  std::size_t wanted = blocks / 2;
  for (std::size_t i = 0; i < blocks; ++i) {
    const bool trains = engine() % (blocks - i) < wanted;
    wanted -= trains ? 1 : 0;
    const models::Data part = rows_of(data, i * block, std::min((i + 1) * block, data.rows()));
    std::vector<double>& half = trains ? split.training.values : split.held_out.values;
    half.insert(half.end(), part.values.begin(), part.values.end());
  }
  return split;
}

double tail_mean(std::vector<double> losses, double share) {
  const double count = std::max(1.0, std::round(share * static_cast<double>(losses.size())));
  const auto first = losses.end() - static_cast<std::ptrdiff_t>(count);
  std::nth_element(losses.begin(), first, losses.end());
  return std::accumulate(first, losses.end(), 0.0) / count;
}

std::vector<double> walk_forward(const models::Data& returns, std::size_t window, std::size_t hold,
                                 const Strategy& strategy) {
  std::vector<double> earned;
  std::vector<double> weights;
  for (std::size_t row = window; row < returns.rows(); ++row) {
    if ((row - window) % hold == 0) weights = strategy(rows_of(returns, row - window, row));
    const double* today = &returns.values[row * returns.columns()];
    earned.push_back(std::inner_product(weights.begin(), weights.end(), today, 0.0));
  }
  return earned;
}

// With each centred row beside its negative, the semivariance is half the variance.
std::vector<double> minimum_variance(const models::Data& returns) {
  const Scenarios table(returns.columns(), returns.values);
  const std::size_t cells = returns.values.size();
  models::Data mirrored{returns.names, std::vector<double>(2 * cells)};
  for (std::size_t i = 0; i < cells; ++i) {
    mirrored.values[i] = returns.values[i] - table.mean_row()[i % returns.columns()];
    mirrored.values[cells + i] = -mirrored.values[i];
  }
  return solve_exactly(models::portfolio(std::move(mirrored)), {.p = 2}).x;
}

}  // namespace lprisk::experiments
