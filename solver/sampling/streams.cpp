#include <array>
#include <random>

#include <lprisk/solver/sampling/streams.hpp>

namespace lprisk::detail {

Engine Streams::engine(Purpose purpose) const {
  // The standard fixes both seed_seq's output and the engine's, so a seed means the same anywhere.
  std::seed_seq mixer{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32U),
                      static_cast<std::uint32_t>(purpose), outer, run};
  std::array<std::uint32_t, 2> words{};
  mixer.generate(words.begin(), words.end());
  return Engine(std::uint64_t{words[0]} << 32U | words[1]);
}

}  // namespace lprisk::detail
