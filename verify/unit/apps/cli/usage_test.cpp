// Help, refusals and exit statuses.
#include <set>
#include <sstream>

#include <embedded/man_page.hpp>
#include <embedded/manual.hpp>

#include "program.hpp"

namespace lprisk::test {
namespace {

using Usage = Program;

TEST_F(Usage, EveryHelpHasExamplesAndTheyRun) {
  write_table("houses.csv", "area,price", 30, [](int i, int j) { return 9 + noise(i, j); });
  write_table("sales.csv", "Sales", 30, [](int i, int j) { return 9 + noise(i, j); });
  write_table("prices.csv", "A,B,C,D,E,F", 30, [](int i, int j) { return 99 + noise(i, j); });
  for (const std::string command : {"", "portfolio", "fit", "newsvendor", "plan"}) {
    const Exit help = run(command + " --help");
    EXPECT_EQ(help.status, 0);
    int examples = 0;
    for (const std::string& line : split(help.out, '\n')) {
      EXPECT_LE(line.size(), 100U) << line;
      if (!line.starts_with("  lprisk " + command)) continue;
      ++examples;
      if (command.empty()) continue;  // These are the subcommands' first examples.
      const Exit example = shell(line);
      EXPECT_EQ(example.status, 0) << line << example.err;
    }
    EXPECT_GT(examples, 0) << command;
  }
}

// Every word that is spelt like a long flag, wherever it stands.
std::set<std::string> long_flags_in(const std::string& text) {
  std::set<std::string> flags;
  for (auto at = text.find("--"); at != std::string::npos; at = text.find("--", at)) {
    const auto end = text.find_first_not_of("-abcdefghijklmnopqrstuvwxyz0123456789", at);
    flags.insert(text.substr(at, end - at));
    at = end;
  }
  return flags;
}

// The flags are found in two ways that must agree, so a new layout of --help cannot hide any.
TEST_F(Usage, BothManualsCoverEveryFlag) {
  std::set<std::string> listed, mentioned;
  for (const std::string command : {"portfolio", "fit", "newsvendor", "plan"}) {
    for (const std::string& flag : flags_of(command)) listed.insert(flag);
    mentioned.merge(long_flags_in(run(command + " --help").out));
  }
  mentioned.erase("--help");
  mentioned.insert({"-p", "-c"});
  EXPECT_EQ(listed, mentioned);
  EXPECT_GE(listed.size(), 38U);

  std::string man_page(embedded::man_page);
  std::erase(man_page, '\\');
  for (const std::string& manual : {std::string(embedded::manual), man_page}) {
    const std::set<std::string> covered = long_flags_in(manual);
    for (const std::string& flag : listed) {
      EXPECT_TRUE(flag.size() == 2 ? manual.find(flag + ' ') != std::string::npos
                                   : covered.contains(flag))
          << flag << " is not in the manual that begins " << manual.substr(0, 20);
    }
  }
}

// Figures need agree only to three digits, as the last ones may vary with the processor.
TEST_F(Usage, TheManualQuotesRealOutput) {
  const std::string manual(embedded::manual);
  const std::string prompt = "```console\n$ ";
  int blocks = 0;
  for (auto at = manual.find(prompt); at != std::string::npos; at = manual.find(prompt, at)) {
    at += prompt.size();
    std::istringstream quoted(manual.substr(at, manual.find("```", at) - at));
    std::string command;
    std::getline(quoted, command);
    std::istringstream printed(shell(command).out);
    for (std::string expected, word; quoted >> expected && expected != "...";) {
      ASSERT_TRUE(printed >> word) << command;
      if (word == expected) continue;
      const double figure = std::stod(expected);
      EXPECT_NEAR(std::stod(word), figure, 1e-3 * std::abs(figure) + 1e-6) << command;
    }
    ++blocks;
  }
  EXPECT_GE(blocks, 3);
}

TEST_F(Usage, RefusesAMalformedCommandLine) {
  expect_refusal("", "a subcommand is needed");
  expect_refusal("portfolios", "portfolios");
  expect_refusal("portfolio --colour", "--colour");
  expect_refusal("portfolio -p", "-p");
  expect_refusal("portfolio -p 2 -p 3", "-p is given more than once");
  expect_refusal("portfolio -p nan", "finite number");
  expect_refusal("portfolio --last -1", "whole number");
  expect_refusal("portfolio --max-calls 2.5", "whole number");
  expect_refusal("portfolio --frontier 1", "from 2");
  expect_refusal("portfolio --method newton", "exact|bisection|paper");
  expect_refusal("portfolio --group SIM01:0.5", "A,B:0:0.3");
  expect_refusal("portfolio --group SIN01:0:1", "SIM01");
  expect_refusal("portfolio missing.csv", "missing.csv");
  expect_refusal("fit one.csv two.csv", "two.csv");
  expect_refusal("portfolio ''", "FILE is empty");
  expect_refusal("newsvendor sales.csv --cost 1", "--price");
}

TEST_F(Usage, RefusesValuesOutOfRangeWithTheReason) {
  expect_refusal("portfolio -p 0.5", "-p is 0.5");
  expect_refusal("portfolio -c 0", "-c is 0");
  expect_refusal("portfolio -c 1.5", "monotone");
  expect_refusal("portfolio -p 1 --method bisection", "-p is 1");
  expect_refusal("portfolio -p 1 --method paper", "-p is 1");
  expect_refusal("portfolio --time-limit 0", "--time-limit is 0");
  expect_refusal("fit --radius -1", "--radius is -1");
  expect_refusal("newsvendor --cost -1", "--cost is -1");
  expect_refusal("plan --sigma-f -1", "--sigma-f is -1");
  expect_refusal("plan --alpha 0.5 --alpha0 0.5", "--alpha0 is 0.5");
  expect_refusal("plan --z 0", "--z is 0");
}

TEST_F(Usage, RefusesAFlagThatWouldChangeNothing) {
  expect_refusal("portfolio --variant rda", "--variant");
  expect_refusal("portfolio --stop enhanced", "--stop");
  expect_refusal("portfolio --alpha 0.2", "--alpha applies only to --method paper");
  expect_refusal("portfolio --method bisection --budget-scale 0.5", "--budget-scale");
  expect_refusal("portfolio --method bisection --variant subgaussian", "--method paper");
  expect_refusal("portfolio --method bisection --target 0", "--target needs --method exact");
  expect_refusal("portfolio --percent", "no FILE");
  expect_refusal("portfolio r.csv --prices --returns", "contradicts");
  expect_refusal("fit --delta 2", "--loss huber");
  EXPECT_EQ(run("portfolio --seed 3 --threads 2").status, 0);
}

TEST_F(Usage, PaperRefusesABudgetOutOfReachAndOffersFlags) {
  for (const char* words : {"oracle calls", "would take", "--budget-scale", "--method bisection"}) {
    expect_refusal("portfolio --method paper", words);
  }
}

TEST_F(Usage, AFailureThatIsNotTheInputsHasStatus1) {
  EXPECT_EQ(run("plan >&-").status, 1);
  const Exit exit = shell(R"(PATH="$PROGRAM_FOLDER" lprisk newsvendor --plot a.svg)");
  EXPECT_EQ(exit.status, 1);
  EXPECT_THAT(exit.err, HasSubstr("gnuplot-nox"));
  EXPECT_THAT(exit.out, HasSubstr("order"));  // The result is not lost with the figure.
}

}  // namespace
}  // namespace lprisk::test
