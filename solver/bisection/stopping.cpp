#include <fmt/format.h>

#include <lprisk/solver/bisection/stopping.hpp>

namespace lprisk::detail {

std::optional<std::string> StoppingRule::fired(const Bracket& before, const Bracket& after) const {
  if (after.high < theta) return fmt::format("b = {:.4g} < theta = {:.4g}", after.high, theta);

  const bool moved_left = after.high < before.high;
  if (kind == Stop::enhanced && moved_left && before.psi_hat_high && after.psi_hat_high) {
    const double gain = *before.psi_hat_high - *after.psi_hat_high;
    if (gain < eps / 4) {
      return fmt::format("psi-hat(b) - psi-hat(z) = {:.4g} < eps / 4 = {:.4g}", gain, eps / 4);
    }
  }
  return std::nullopt;
}

}  // namespace lprisk::detail
