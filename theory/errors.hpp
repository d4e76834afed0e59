// The exceptions that the library throws.
#pragma once

#include <stdexcept>
#include <string_view>

namespace lprisk {

/// An argument breaks a rule. The message names the field, its value and the rule.
class InvalidInput : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// No point satisfies the constraints. The message names the limits in conflict.
class Infeasible : public InvalidInput {
 public:
  using InvalidInput::InvalidInput;
};

/// A theorem's schedule needs more calls or time than allowed. The message says how many.
class BudgetOutOfReach : public InvalidInput {
 public:
  using InvalidInput::InvalidInput;
};

/// The oracle threw, or returned a number that is not finite. The message names the iteration.
class OracleError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {

/// Throws InvalidInput("<field> is <value>, but <rule>") unless `holds`.
void require(bool holds, std::string_view field, double value, std::string_view rule);
void require_positive(std::string_view field, double value);
void require_nonnegative(std::string_view field, double value);

}  // namespace detail
}  // namespace lprisk
