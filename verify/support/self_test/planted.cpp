// Checks that the runner must fail, each for its own reason. ./run says what it expects of each.
#include <cmath>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include <lprisk/verify/support/check.hpp>

namespace lprisk::verify {
namespace {

void square_is_smaller(Case& test) {
  const double x = test.uniform("x", 0, 0.5);
  test.at_most("x^2 <= x", x * x, x);
}

// Gives a true check to each statement that the runner requires, but for the one in $OMIT.
bool enrol_stand_ins() {
  static std::vector<std::string> names;
  for (int n = 1; n <= 18; ++n)
    names.push_back((n < 10 ? "lemma_0" : "lemma_") + std::to_string(n));
  for (int n = 1; n <= 8; ++n) {
    names.insert(names.end(), {"theorem_" + std::to_string(n), "erratum_" + std::to_string(n)});
  }
  const char* omitted = std::getenv("OMIT");
  for (const std::string& name : names) {
    if (omitted != nullptr && name == omitted) continue;
    enrol({__FILE__, __LINE__, name, "true", square_is_smaller, Way::exact});
  }
  return true;
}

const bool stand_ins_enrolled = enrol_stand_ins();

}  // namespace

CHECK(planted, false_claim, Way::exact) {
  test.uniform("idle", -1, 1);
  test.at_most("x <= 0.5", test.uniform("x", 0, 1), 0.5);
}

// A counterexample is far too rare for the random cases. The search has to climb to one.
CHECK(planted, false_in_a_corner, Way::exact) {
  double sum = 0;
  for (int i = 0; i < 8; ++i) sum += test.uniform("x", 0, 1);
  test.at_most("the sum", sum, 7.95);
}

CHECK(planted, not_a_number, Way::exact) { test.ordered("NaN", std::nan(""), 1); }

CHECK(planted, mostly_discarded, Way::exact) {
  test.assume(test.integer("n", 0, 3) == 0);
  square_is_smaller(test);
}

CHECK(planted, asserts_nothing, Way::exact) { test.uniform("x", 0, 1); }

CHECK(planted, irrefutable, Way::counterexample) { square_is_smaller(test); }

CHECK(planted, throws, Way::counterexample) {
  throw std::runtime_error(std::to_string(test.integer("n", 1, 9)));
}

CHECK(planted, too_often, Way::frequency) {
  std::vector<double> errors(50, 2.0);
  errors.resize(100);
  test.rarely_above("the error", errors, 1, 0.1);
}

CHECK(planted, too_few_trials, Way::frequency) { test.rarely_above("the error", {0, 0}, 1, 0.1); }

CHECK(planted, no_control, Way::frequency) { square_is_smaller(test); }

CHECK(planted, blind, Way::frequency, 1, rejects("doubled")) { square_is_smaller(test); }

CHECK(planted, control_throws, Way::frequency, 1, rejects("doubled")) {
  if (!test.fault().empty()) throw std::runtime_error("no verdict");
  square_is_smaller(test);
}

// These two must pass.

CHECK(sound, control, Way::frequency, 1, rejects("doubled")) {
  test.at_most("one", test.fault().empty() ? 1 : 2, 1);
}

CHECK(sound, marked, Way::frequency, 1, smoke_test()) { square_is_smaller(test); }

}  // namespace lprisk::verify
