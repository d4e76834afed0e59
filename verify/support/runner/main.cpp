// lprisk-verify: runs each check as a GoogleTest test, then reports by statement.
#include <algorithm>
#include <charconv>
#include <cstdlib>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <lprisk/verify/support/runner/report.hpp>

namespace lprisk::verify {
namespace {

constexpr std::string_view kUsage = R"(usage: lprisk-verify [--json FILE] [GoogleTest's flags]
Checks the paper's statements. These environment variables apply:
  SEED=N     the seed of every random choice (1)
  CASES=N    the cases in a cheap check; costly ones run a share of them (2000)
  ONLY=NAME  the checks whose names begin so, as in lemma_05 or theorem_2.adversary
)";

std::vector<Check>& all_checks() {
  static std::vector<Check> checks;
  return checks;
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

template <class Integer>
void read_number(const char* name, Integer least, Integer most, Integer& value) {
  const std::string_view text = environment(name);
  if (text.empty()) return;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && least <= value && value <= most) {
    return;
  }
  throw std::invalid_argument(fmt::format("{} is '{}', but it must be a whole number from {} to {}",
                                          name, text, least, most));
}

void require_every_statement() {
  const auto require = [](const std::string& statement) {
    const auto covers = [&](const Check& check) { return check.statement == statement; };
    if (std::any_of(all_checks().begin(), all_checks().end(), covers)) return;
    throw std::runtime_error(statement + " has no check");
  };
  for (int n = 1; n <= 18; ++n) require(fmt::format("lemma_{:02}", n));
  for (int n = 1; n <= 8; ++n) require(fmt::format("theorem_{}", n));
  for (int n = 1; n <= 8; ++n) require(fmt::format("erratum_{}", n));
}

class CheckTest : public testing::Test {
 public:
  CheckTest(const Check& check, const Settings& settings, std::vector<Finding>& findings)
      : check_(check), settings_(settings), findings_(findings) {}

  void TestBody() override {
    const Finding& finding = findings_.emplace_back(explore(check_, settings_));
    if (!finding.failure) return;
    ADD_FAILURE_AT(check_.file, check_.line)
        << fmt::format("{}\nRepeat with SEED={} CASES={} ONLY={}.{}", *finding.failure,
                       settings_.seed, settings_.cases, check_.statement, check_.name);
  }

 private:
  const Check& check_;
  const Settings& settings_;
  std::vector<Finding>& findings_;
};

void register_tests(const Settings& settings, std::vector<Finding>& findings) {
  std::stable_sort(all_checks().begin(), all_checks().end(), comes_before);
  const std::string_view only = environment("ONLY");
  for (const Check& check : all_checks()) {
    if (!fmt::format("{}.{}", check.statement, check.name).starts_with(only)) continue;
    testing::RegisterTest(std::string(check.statement).c_str(), std::string(check.name).c_str(),
                          nullptr, nullptr, check.file, check.line,
                          [&] { return new CheckTest(check, settings, findings); });
  }
  if (testing::UnitTest::GetInstance()->total_test_count() > 0) return;
  throw std::invalid_argument(fmt::format(
      "ONLY is '{}', but no check's name begins so; --gtest_list_tests lists them", only));
}

int run(int argc, char** argv) {
  if (argc == 2 && std::string_view(argv[1]) == "--help") {
    fmt::print("{}", kUsage);
    return 0;
  }
  GTEST_FLAG_SET(brief, true);
  testing::InitGoogleTest(&argc, argv);
  const bool with_json = argc == 3 && std::string_view(argv[1]) == "--json";
  if (argc > 1 && !with_json) {
    throw std::invalid_argument(fmt::format("cannot use '{}' here\n{}", argv[1], kUsage));
  }
  Settings settings;
  read_number<std::uint64_t>("SEED", 0, UINT64_MAX, settings.seed);
  read_number("CASES", 1, 100'000'000, settings.cases);

  std::vector<Finding> findings;
  require_every_statement();
  register_tests(settings, findings);
  const int status = RUN_ALL_TESTS();
  if (findings.empty()) return status;
  std::stable_sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
    return comes_before(a.check, b.check);
  });
  print_table(findings, settings);
  if (with_json) write_json(findings, settings, argv[2]);
  return status;
}

}  // namespace

bool enrol(const Check& check) {
  all_checks().push_back(check);
  return true;
}

}  // namespace lprisk::verify

int main(int argc, char** argv) {
  try {
    return lprisk::verify::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "lprisk-verify: %s\n", error.what());
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 2 : 1;
  }
}
