#include <lprisk/experiments/baselines/baselines.hpp>

namespace lprisk::experiments::baselines {

std::vector<double> sample_average(const Scenarios& table, const Domain& domain, const Risk& risk,
                                   std::uint64_t draws, std::uint64_t seed) {
  if (!table.probabilities().empty()) {
    throw InvalidInput("the sample average baseline needs equally likely rows");
  }
  Engine engine(seed);
  std::vector<double> counts(table.rows());
  for (std::uint64_t i = 0; i < draws; ++i) {
    ++counts[static_cast<std::size_t>(static_cast<__uint128_t>(engine()) * table.rows() >> 64U)];
  }

  std::vector<double> entries;
  std::vector<double> responses;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    entries.insert(entries.end(), table.row(i).begin(), table.row(i).end());
    if (!table.responses().empty()) responses.push_back(table.responses()[i]);
  }
  std::erase(counts, 0.0);
  const Scenarios sample(table.columns(), std::move(entries), table.loss(), std::move(responses),
                         std::move(counts));
  return solve(sample, domain, risk).x;
}

}  // namespace lprisk::experiments::baselines
