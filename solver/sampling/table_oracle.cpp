#include <algorithm>
#include <bit>

#include <boost/random/discrete_distribution.hpp>

#include <lprisk/solver/kernels/batch.hpp>
#include <lprisk/solver/sampling/table_oracle.hpp>

namespace lprisk::detail {

struct TableOracle::WeightedRows {
  boost::random::discrete_distribution<std::size_t> distribution;
};

TableOracle::TableOracle(const Scenarios& scenarios)
    : scenarios_(scenarios),
      rows_per_word_(std::max<std::size_t>(
          1, 56 / static_cast<std::size_t>(std::bit_width(scenarios.rows())))) {
  for (std::size_t i = 0; i < rows_per_word_; ++i) outcomes_ *= scenarios.rows();
  surplus_ = (0 - outcomes_) % outcomes_;
  const ConstVector probabilities = scenarios.probabilities();
  if (probabilities.empty()) return;
  weighted_ =
      std::make_unique<WeightedRows>(WeightedRows{{probabilities.begin(), probabilities.end()}});
}

TableOracle::~TableOracle() = default;

// The engine would be a third of a call's cost, so each of its words gives several rows: the first
// digits of word / 2^64 in base N. Rejecting the surplus words makes them exactly uniform and
// independent (Brackett-Rozinsky and Lemire, arXiv:2408.06213).
template <class Take>
void TableOracle::draw_rows(std::size_t count, Engine& engine, Take take) const {
  if (weighted_) {
    for (std::size_t i = 0; i < count; ++i) take(i, weighted_->distribution(engine));
    return;
  }
  const std::uint64_t rows = scenarios_.rows();
  for (std::size_t i = 0; i < count;) {
    std::uint64_t word = engine();
    if (word * outcomes_ < surplus_) continue;
    for (const std::size_t end = std::min(count, i + rows_per_word_); i < end; ++i) {
      const __uint128_t product = static_cast<__uint128_t>(word) * rows;
      take(i, static_cast<std::size_t>(product >> 64U));
      word = static_cast<std::uint64_t>(product);
    }
  }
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
  const double* const entries = scenarios_.entries().data();
  const std::size_t n = x.size();
  // The first, middle and last of a row's leading entries: the hardware fetches the rest.
  const std::size_t last = std::min<std::size_t>(n, 24) - 1;
  draw_rows(batch.values.size(), engine, [&, entries, n, last](std::size_t i, std::size_t row) {
    const double* const start = entries + row * n;
    __builtin_prefetch(start);
    __builtin_prefetch(start + last / 2);
    __builtin_prefetch(start + last);
    batch.directions[i] = start;
    if (!responses.empty()) batch.scales[i] = responses[row];  // Kept here until the loop below.
  });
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
