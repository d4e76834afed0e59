#pragma once

#include <cstdint>
#include <vector>

#include <lprisk/solver/oracle.hpp>

namespace lprisk::test {

/// An engine whose first words are these. Where its state is 0, the Mersenne Twister's word i is
/// word i + 156 of that state, tempered in four steps, each of which an iteration undoes.
inline Engine scripted_engine(const std::vector<std::uint64_t>& words) {
  std::vector<std::uint32_t> halves(2 * Engine::state_size);
  std::size_t at = 2 * Engine::shift_size;
  for (std::uint64_t word : words) {
    const auto undo = [&word](auto mask) {
      const std::uint64_t tempered = word;
      for (int i = 0; i < 4; ++i) word = tempered ^ mask(word);
    };
    undo([](std::uint64_t y) { return y >> Engine::tempering_l; });
    undo([](std::uint64_t y) { return y << Engine::tempering_t & Engine::tempering_c; });
    undo([](std::uint64_t y) { return y << Engine::tempering_s & Engine::tempering_b; });
    undo([](std::uint64_t y) { return y >> Engine::tempering_u & Engine::tempering_d; });
    halves[at++] = static_cast<std::uint32_t>(word);
    halves[at++] = static_cast<std::uint32_t>(word >> 32U);
  }
  auto first = halves.begin();
  return {first, halves.end()};
}

}  // namespace lprisk::test
