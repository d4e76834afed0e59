// The studies. Each is defined in the file of its name.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

[[nodiscard]] Study separation();
[[nodiscard]] Study complexity_eps();
[[nodiscard]] Study complexity_zstar();
[[nodiscard]] Study exponent_p();
[[nodiscard]] Study lifting();
[[nodiscard]] Study stopping();
[[nodiscard]] Study confidence();
[[nodiscard]] Study dimension();
[[nodiscard]] Study methods();
[[nodiscard]] Study coverage();
[[nodiscard]] Study real_data();
[[nodiscard]] Study tightness();

/// In the order of the report.
[[nodiscard]] inline std::vector<Study> catalogue() {
  return {separation(), complexity_eps(), complexity_zstar(), exponent_p(),
          lifting(),    stopping(),       confidence(),       dimension(),
          methods(),    coverage(),       real_data(),        tightness()};
}

}  // namespace lprisk::experiments
