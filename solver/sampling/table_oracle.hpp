// A table seen as an oracle: each call draws a row.
#pragma once

#include <memory>

#include <lprisk/solver/oracle.hpp>
#include <lprisk/solver/scenarios.hpp>

namespace lprisk::detail {

class TableOracle final : public Oracle {
 public:
  explicit TableOracle(const Scenarios& scenarios);
  ~TableOracle() override;

  double sample(ConstVector x, Engine& engine, Vector subgradient) const override;
  void sample_batch(ConstVector x, Engine& engine, const Batch& batch) const override;

 private:
  struct WeightedRows;
  /// Calls take(i, row) for each i < count.
  template <class Take>
  void draw_rows(std::size_t count, Engine& engine, Take take) const;

  const Scenarios& scenarios_;
  std::size_t rows_per_word_;
  std::uint64_t outcomes_ = 1;                    ///< N to the power rows_per_word_.
  std::uint64_t surplus_ = 0;                     ///< 2^64 modulo outcomes_.
  std::unique_ptr<const WeightedRows> weighted_;  ///< Null when the rows are equally likely.
};

}  // namespace lprisk::detail
