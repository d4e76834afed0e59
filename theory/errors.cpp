#include <cmath>

#include <fmt/format.h>

#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {

void require(bool holds, std::string_view field, double value, std::string_view rule) {
  if (!holds) throw InvalidInput(fmt::format("{} is {}, but {}", field, value, rule));
}

void require_positive(std::string_view field, double value) {
  require(std::isfinite(value) && value > 0, field, value, "it must be positive and finite");
}

void require_nonnegative(std::string_view field, double value) {
  require(std::isfinite(value) && value >= 0, field, value, "it must be finite and at least 0");
}

}  // namespace lprisk::detail
