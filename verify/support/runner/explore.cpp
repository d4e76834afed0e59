#include <algorithm>
#include <random>

#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <lprisk/verify/support/runner/explore.hpp>

namespace lprisk::verify {
namespace {

using rc::detail::CaseResult;

// A false claim gets this many chances to show it, whatever CASES is.
constexpr int kRefutationCases = 50'000;
// And a check gets this many to reject a broken method.
constexpr int kControlCases = 100;

void keep_tightest(const Case::Record& record, std::vector<Tightest>& inequalities) {
  for (const Case::Record::Ratio& ratio : record.ratios) {
    const auto known = std::find_if(inequalities.begin(), inequalities.end(),
                                    [&](const Tightest& t) { return t.name == ratio.name; });
    if (known == inequalities.end()) {
      inequalities.push_back({ratio.name, ratio.value, record.draws});
    } else if (ratio.value >= known->ratio) {
      *known = {ratio.name, ratio.value, record.draws};
    }
  }
}

CaseResult run_case(Case::Record& record, Finding& finding) {
  Case test(record);
  try {
    finding.check.body(test);
  } catch (const Discarded&) {
    return {CaseResult::Type::Discard};
  } catch (const Violated& violated) {
    return {CaseResult::Type::Failure, violated.message + record.describe()};
  } catch (const std::exception& error) {
    // An exception refutes nothing, so it fails even a check that expects a counterexample.
    finding.failure = fmt::format("threw: {}{}", error.what(), record.describe());
    return {CaseResult::Type::Failure, *finding.failure};
  }
  if (!record.asserted) return {CaseResult::Type::Discard};
  keep_tightest(record, finding.inequalities);
  if (record.conclusion) finding.conclusion = record.conclusion;
  return {CaseResult::Type::Success};
}

// Has RapidCheck run the check on draws from `generator`, and shrink the first case that fails.
void run_property(const std::function<rc::Gen<int>(std::size_t)>& generator,
                  const rc::detail::TestParams& params, Finding& finding) {
  bool shrinking = false;
  const auto property = [&] {
    Case::Record record{[&](std::size_t position) { return *generator(position); }};
    CaseResult result = run_case(record, finding);
    const bool discarded = result.type == CaseResult::Type::Discard;
    if (!shrinking) ++(discarded ? finding.discarded : finding.cases);
    shrinking = shrinking || result.type == CaseResult::Type::Failure;
    return result;
  };
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkProperty(rc::detail::toProperty(property), {}, params, silent, {});
  if (result.is<rc::detail::FailureResult>()) {
    finding.counterexample = result.get<rc::detail::FailureResult>().description;
  } else if (!result.is<rc::detail::SuccessResult>() || finding.discarded > finding.cases + 20) {
    finding.failure = fmt::format("{} cases were discarded, and only {} were run",
                                  finding.discarded, finding.cases);
  }
}

void shrink(const Draws& draws, Finding& finding) {
  const auto from_draws = [&](std::size_t position) {
    return rc::gen::shrink(rc::gen::just(position < draws.size() ? draws[position] : 0),
                           [](int draw) { return rc::shrink::towards(draw, 0); });
  };
  run_property(from_draws, {.maxSuccess = 1}, finding);
}

// Changes one to three draws, each by a small step or a large one.
Draws vary(Draws draws, std::mt19937_64& engine) {
  const auto below = [&](int limit) {
    return static_cast<int>(engine() % static_cast<std::uint64_t>(limit));
  };
  for (int changes = 1 + below(3); changes > 0 && !draws.empty(); --changes) {
    int& draw = draws[engine() % draws.size()];
    const int reach = kDrawLimit >> (2 * below(4));
    draw = std::clamp(draw + below(2 * reach + 1) - reach, 0, kDrawLimit - 1);
  }
  return draws;
}

// Hill climbing from each inequality's tightest case in turn. It may well find a counterexample.
void push_tightness(int steps, std::uint64_t seed, Finding& finding) {
  std::mt19937_64 engine(seed);
  for (std::size_t step = 0; step < static_cast<std::size_t>(steps); ++step) {
    if (finding.inequalities.empty()) return;
    const Draws draws =
        vary(finding.inequalities[step % finding.inequalities.size()].draws, engine);
    Case::Record record{[&](std::size_t i) { return i < draws.size() ? draws[i] : 0; }};
    if (run_case(record, finding).type == CaseResult::Type::Failure) return shrink(draws, finding);
  }
}

// Its cases count for nothing else, so they go to a finding of their own.
Control run_control(Fault fault, std::uint64_t seed, Finding& finding) {
  std::mt19937_64 engine(seed);
  const auto draw = [&](std::size_t) { return static_cast<int>(engine() % kDrawLimit); };
  Control control{fault};
  Finding broken{finding.check};
  while (!control.rejection && !broken.failure && control.cases < kControlCases) {
    ++control.cases;
    Case::Record record{draw, fault};
    const CaseResult result = run_case(record, broken);
    if (result.type == CaseResult::Type::Failure && !broken.failure) {
      control.rejection = result.description.substr(0, result.description.find('\n'));
    }
  }
  if (!control.rejection) {
    finding.failure = fmt::format("the broken method '{}' {}", fault,
                                  broken.failure.value_or("was not rejected"));
  }
  return control;
}

void run_controls(std::uint64_t seed, Finding& finding) {
  const Controls& controls = finding.check.controls;
  if (finding.check.way == Way::frequency && controls.faults.empty() && !controls.smoke_test) {
    finding.failure = "a frequency needs a broken method to reject, or the mark of a smoke test";
  }
  for (const Fault fault : controls.faults) {
    finding.controls.push_back(run_control(fault, seed, finding));
  }
}

int case_count(const Check& check, const Settings& settings) {
  if (check.way == Way::example) return 1;
  if (check.way == Way::counterexample) return kRefutationCases;
  return std::max(1, settings.cases / check.cost);
}

// Each check has its own stream, so that it meets the same cases when it runs alone.
std::uint64_t check_seed(const Check& check, const Settings& settings) {
  const std::string key = fmt::format("{} {} {}", settings.seed, check.statement, check.name);
  std::seed_seq mixer(key.begin(), key.end());
  return std::mt19937_64(mixer)();
}

}  // namespace

Finding explore(const Check& check, const Settings& settings) {
  Finding finding{check};
  const int cases = case_count(check, settings);
  const std::uint64_t seed = check_seed(check, settings);
  // Choosing among noisy outcomes would void a frequency's false-alarm probability.
  const bool noisy = check.way == Way::frequency;

  // At its nominal size, inRange is uniform.
  const rc::Gen<int> draw = rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, kDrawLimit));
  run_property([&](std::size_t) { return rc::Gen<int>(draw); },
               {.seed = seed, .maxSuccess = cases, .disableShrinking = noisy}, finding);

  if (check.way == Way::counterexample) {
    finding.inequalities.clear();
    if (!finding.counterexample) finding.failure = "RapidCheck found no counterexample";
    return finding;
  }
  if (!finding.counterexample && !noisy && check.way != Way::example) {
    push_tightness(2 * cases, seed, finding);
  }
  if (finding.counterexample) finding.failure = finding.counterexample;
  if (!finding.failure) run_controls(seed, finding);
  return finding;
}

}  // namespace lprisk::verify
