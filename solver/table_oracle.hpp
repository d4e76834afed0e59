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
  [[nodiscard]] std::size_t draw_row(Engine& engine) const;

  const Scenarios& scenarios_;
  std::unique_ptr<const WeightedRows> weighted_;  ///< Null when the rows are equally likely.
};

}  // namespace lprisk::detail
