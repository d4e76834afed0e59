// What a check is written in. Its body draws inputs from `test`, and states what should hold:
//
//   CHECK(lemma_02, monotone_in_y, Way::exact) { ... test.at_most("name", left, right); }
//
// RapidCheck supplies and shrinks the draws, and a search then varies them to raise left / right.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace lprisk::verify {

enum class Way {
  exact,           ///< Both sides are finite sums, or come from the ground-truth solver.
  path,            ///< The deterministic core, on real runs or under adversarial errors.
  arithmetic,      ///< The schedule makes the proof's tail bound small enough.
  frequency,       ///< Repeated real runs, judged by an exact binomial test.
  example,         ///< One fixed case.
  counterexample,  ///< A false claim. The check passes when RapidCheck refutes it.
};

/// The name of a broken method. The empty name is the library's own.
using Fault = std::string_view;

/// What shows that a check on runs can fail. The runner repeats the check with each fault planted,
/// and fails it unless an assertion then breaks. Every frequency needs a fault, or else the mark.
struct Controls {
  std::vector<Fault> faults = {};
  bool smoke_test = false;  ///< Its level is too loose to reject a method that leaves x alone.
};
template <class... Faults>
[[nodiscard]] Controls rejects(Faults... faults) {
  return {{faults...}};
}
[[nodiscard]] inline Controls smoke_test() { return {.smoke_test = true}; }

/// What whole runs showed of a theorem's conclusion. Frequencies are of errors above eps.
struct Conclusion {
  std::size_t runs = 0;
  double starting_error = 0;
  double eps = 0;
  double allowed_frequency = 0;
  double fraction = 0;  ///< Of the theorem's budget.
  double frequency = 0;
  /// At half of this the frequency passed the allowed one. Empty if it did at `fraction` itself.
  std::optional<double> least_fraction = std::nullopt;
};

/// One case of a check. Names must be string literals; a draw with an empty name is not printed.
class Case {
 public:
  struct Record;
  explicit Case(Record& record) : record_(record) {}

  /// These favour both ends and the simplest value (0, or 1 on the log scale), and shrink to that.
  double uniform(std::string_view name, double low, double high);
  double log_uniform(std::string_view name, double low, double high);
  /// Both ends are included.
  std::size_t integer(std::string_view name, std::size_t low, std::size_t high);
  /// The index of one of the words.
  std::size_t choice(std::string_view name, std::initializer_list<std::string_view> words);
  std::uint64_t seed();
  /// Adds derived values to what a counterexample prints.
  void show(std::string_view name, std::span<const double> values);

  /// The broken method that this case is to run, if any.
  [[nodiscard]] Fault fault() const;
  /// Adds to the table and the JSON.
  void report(const Conclusion& conclusion);

  /// Discards the case unless the condition holds.
  void assume(bool condition);

  // Comparisons allow for rounding: 1e-9 of the two sides and of `scale`, which is the size of any
  // terms that cancelled in forming them. A side that is not finite fails.

  /// left <= right, recording left / right as the tightness.
  void at_most(std::string_view name, double left, double right, double scale = 0);
  /// left <= right, where the ratio has no meaning.
  void ordered(std::string_view name, double left, double right, double scale = 0);
  void equal(std::string_view name, double left, double right, double scale = 0);
  /// `count` is `real` rounded up, and at least 1.
  void rounds_up(std::string_view name, double count, double real);
  void holds(std::string_view name, bool condition);
  /// Independent errors pass `level` with at most this probability. A true claim fails with
  /// probability below 1e-9. The tightness is their (1 - probability) quantile over the level.
  void rarely_above(std::string_view name, std::vector<double> errors, double level,
                    double probability);
  /// `count` of `trials` fits this probability on both sides, with twice that false-alarm rate.
  void occurs(std::string_view name, double count, double trials, double probability);

 private:
  Record& record_;
};

struct Check {
  const char* file;
  int line;
  std::string_view statement;  ///< lemma_05, theorem_1, erratum_2, or a claim's own name.
  std::string_view name;
  void (*body)(Case&);
  Way way;
  int cost = 1;  ///< The check runs CASES / cost cases.
  Controls controls = {};
};

bool enrol(const Check& check);

}  // namespace lprisk::verify

/// CHECK(statement, name, way), or with a cost and controls after the way, followed by the body.
#define CHECK(statement, name, ...)                                                    \
  static void statement##_##name(Case& test);                                          \
  static const bool statement##_##name##_enrolled =                                    \
      enrol({__FILE__, __LINE__, #statement, #name, statement##_##name, __VA_ARGS__}); \
  static void statement##_##name(Case& test)
