// A test of a theorem's constants against samples at the points that a run has visited.
#pragma once

#include <lprisk/solver/monitor.hpp>
#include <lprisk/solver/paper/table_constants.hpp>
#include <lprisk/solver/sampling/saddle.hpp>

namespace lprisk::detail {

/// Valid constants are contradicted with at most this probability, whatever the law of F.
inline constexpr double kAuditFalseAlarm = 1e-9;

/// The audit makes two passes of this many blocks of calls at each point.
inline constexpr std::size_t kAuditBlocks = 64;

struct Audit {
  ScaledConstants claimed;  ///< Assumption 3 is tested if its constants are present.
  std::vector<std::vector<double>> points;
  std::size_t block = 32;  ///< The calls in a block. More of them expose smaller errors.
  std::uint64_t seed = 1;
};

/// Names a constant that the samples contradict, with both numbers. Finding none proves nothing.
/// The calls count as `evaluation`.
[[nodiscard]] std::optional<std::string> contradiction(const Saddle& saddle, const Audit& audit,
                                                       Monitor& monitor);

}  // namespace lprisk::detail
