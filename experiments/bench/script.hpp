// Runs a peer that is written in another language.
#pragma once

#include <string>
#include <vector>

namespace lprisk::bench {

/// A matrix, row after row.
struct Block {
  std::size_t columns;
  std::vector<double> values = {};
};

/// Runs `program script input output`, and returns the doubles that it writes to the output. The
/// input holds doubles too: for each block, its numbers of rows and of columns, and then its rows.
/// Throws std::runtime_error, naming what the peer `needs`, if there is no answer.
[[nodiscard]] std::vector<double> run_script(std::string program, std::string_view script,
                                             const std::vector<Block>& blocks,
                                             const std::string& needs);

}  // namespace lprisk::bench
