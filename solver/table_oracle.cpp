#include <algorithm>

#include <boost/random/discrete_distribution.hpp>

#include <lprisk/solver/kernels/batch.hpp>
#include <lprisk/solver/table_oracle.hpp>

namespace lprisk::detail {

struct TableOracle::WeightedRows {
  boost::random::discrete_distribution<std::size_t> distribution;
};

TableOracle::TableOracle(const Scenarios& scenarios) : scenarios_(scenarios) {
  const ConstVector probabilities = scenarios.probabilities();
  if (probabilities.empty()) return;
  weighted_ =
      std::make_unique<WeightedRows>(WeightedRows{{probabilities.begin(), probabilities.end()}});
}

TableOracle::~TableOracle() = default;

std::size_t TableOracle::draw_row(Engine& engine) const {
  if (weighted_) return weighted_->distribution(engine);
  // The top half of a product, in place of a division. Each row's chance is right to 2^-64.
  return static_cast<std::size_t>(static_cast<__uint128_t>(engine()) * scenarios_.rows() >> 64U);
}

double TableOracle::sample(ConstVector x, Engine& engine, Vector subgradient) const {
  double value = 0;
  double scale = 1;
  const double* row = nullptr;
  sample_batch(x, engine, {{&value, 1}, {&scale, 1}, {&row, 1}, {}});
  for (std::size_t j = 0; j < x.size(); ++j) subgradient[j] = scale * row[j];
  return value;
}

void TableOracle::sample_batch(ConstVector x, Engine& engine, const Batch& batch) const {
  const ConstVector responses = scenarios_.responses();
  const std::size_t prefetched = std::min<std::size_t>(x.size(), 32);
  for (std::size_t i = 0; i < batch.values.size(); ++i) {
    const std::size_t row = draw_row(engine);
    batch.directions[i] = scenarios_.row(row).data();
    for (std::size_t j = 0; j < prefetched; j += 8) __builtin_prefetch(batch.directions[i] + j);
    if (!responses.empty()) batch.scales[i] = responses[row];  // Kept here until the loop below.
  }
  dot_rows(batch.directions, x, batch.values);
  if (responses.empty()) return;
  for (std::size_t i = 0; i < batch.values.size(); ++i) {
    const double u = batch.values[i];
    const double response = batch.scales[i];
    batch.values[i] = scenarios_.loss().value(u, response);
    batch.scales[i] = scenarios_.loss().slope(u, response);
  }
}

}  // namespace lprisk::detail
