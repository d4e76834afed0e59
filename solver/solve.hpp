// The library's entry points: minimise E F + c (E (F - E F)_+^p)^(1/p) over a domain.
// They throw InvalidInput for a bad argument, and OracleError if the oracle fails.
#pragma once

#include <type_traits>

#include <lprisk/solver/domains/ball.hpp>
#include <lprisk/solver/domains/box.hpp>
#include <lprisk/solver/domains/budget.hpp>
#include <lprisk/solver/domains/simplex.hpp>
#include <lprisk/solver/options.hpp>
#include <lprisk/solver/oracle.hpp>
#include <lprisk/solver/result.hpp>
#include <lprisk/solver/scenarios.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk {

/// Solves a problem that can only be sampled.
[[nodiscard]] Result solve(const Oracle& oracle, const Domain& domain, const Risk& risk = {},
                           const Options& options = {});

/// The same, for a lambda `(ConstVector x, Engine& engine, Vector subgradient) -> double`.
template <OracleFunction Function>
[[nodiscard]] Result solve(Function&& function, const Domain& domain, const Risk& risk = {},
                           const Options& options = {}) {
  const detail::FunctionOracle<std::remove_reference_t<Function>> oracle(function);
  return solve(oracle, domain, risk, options);
}

/// Solves a finite table, and proves a gap whatever the method.
[[nodiscard]] Result solve(const Scenarios& scenarios, const Domain& domain, const Risk& risk = {},
                           const Options& options = {}, const Measure& measure = {});

}  // namespace lprisk
