#include <algorithm>

#include <lprisk/solver/oracle.hpp>

namespace lprisk {

void Oracle::sample_batch(ConstVector x, Engine& engine, const Batch& batch) const {
  std::fill(batch.storage.begin(), batch.storage.end(), 0.0);
  for (std::size_t i = 0; i < batch.values.size(); ++i) {
    const Vector subgradient = batch.storage.subspan(i * x.size(), x.size());
    batch.values[i] = sample(x, engine, subgradient);
    batch.directions[i] = subgradient.data();
  }
}

}  // namespace lprisk
