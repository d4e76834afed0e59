// The stochastic first-order oracle: given x, it draws xi and reports F(x, xi) and a subgradient.
#pragma once

#include <concepts>
#include <cstdint>
#include <vector>

#include <boost/random/mersenne_twister.hpp>

#include <lprisk/theory/risk.hpp>

namespace lprisk {

/// The source of an oracle's randomness. It works with the distributions of <random> and Boost.
#ifdef _LIBCPP_VERSION  // libc++ needs the range at compile time, which older Boosts do not give.
struct Engine : boost::random::mt19937_64 {
  using boost::random::mt19937_64::mersenne_twister_engine;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }
};
#else
using Engine = boost::random::mt19937_64;
#endif

/// The answers to several independent calls at one x. Call i has the value `values[i]` and the
/// subgradient `scales[i]` times the vector at `directions[i]`, so a table can point to its rows.
struct Batch {
  Vector values;
  Vector scales;                        ///< All 1 on entry.
  std::span<const double*> directions;  ///< Must stay valid until the next call.
  Vector storage;                       ///< Room for one vector of x's size for each call.
};

/// An oracle must draw only from the engine it is given, so that a seed repeats a run. If it runs
/// with several threads, its functions are called concurrently.
class Oracle {
 public:
  virtual ~Oracle() = default;

  /// One call. Returns F(x, xi) and writes a subgradient in x, which is all zero on entry.
  virtual double sample(ConstVector x, Engine& engine, Vector subgradient) const = 0;

  /// batch.values.size() calls at once: the fast path. By default it repeats sample().
  virtual void sample_batch(ConstVector x, Engine& engine, const Batch& batch) const;

  /// An oracle that pays a fixed cost for each batch, as one in an interpreter does, may ask for
  /// batches of about this many calls. Early steps use fewer all the same.
  [[nodiscard]] virtual std::size_t preferred_batch() const { return 1; }
};

/// A lambda or an object that can be called like Oracle::sample.
template <class Function>
concept OracleFunction = requires(Function& function, ConstVector x, Engine& engine, Vector g) {
  { function(x, engine, g) } -> std::convertible_to<double>;
};

namespace detail {

template <OracleFunction Function>
class FunctionOracle final : public Oracle {
 public:
  explicit FunctionOracle(Function& function) : function_(function) {}
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    return function_(x, engine, subgradient);
  }

 private:
  Function& function_;
};

}  // namespace detail
}  // namespace lprisk
