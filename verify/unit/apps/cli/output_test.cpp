// The streams, the trace, the figures, and Ctrl-C.
#include <map>

#include <lprisk/apps/cli/output/files.hpp>

#include "program.hpp"

namespace lprisk::test {
namespace {

using Output = Program;
using testing::StartsWith;

TEST_F(Output, ResultsAndProgressGoToSeparateStreams) {
  const Exit exit = run("portfolio --method bisection --max-calls 20000");
  EXPECT_THAT(exit.out, HasSubstr("proven"));
  EXPECT_THAT(exit.out, Not(HasSubstr("z high")));
  EXPECT_THAT(exit.err, HasSubstr("z high"));
  EXPECT_THAT(exit.err, Not(HasSubstr("\r")));
  EXPECT_EQ(run("portfolio --quiet").err, "");
}

TEST_F(Output, ATerminalGetsAProgressBar) {
  if (shell("command -v script").status != 0) GTEST_SKIP() << "script(1) provides the terminal";
#ifdef __linux__
  const Exit exit = shell("script -qec 'lprisk portfolio --method bisection' /dev/null");
#else
  const Exit exit = shell("script -q /dev/null lprisk portfolio --method bisection");
#endif
  EXPECT_THAT(exit.out, HasSubstr("%  Ctrl-C"));
}

TEST_F(Output, JsonOptionsRepeatTheRun) {
  const Json first = solve(
      "portfolio --method bisection --max-calls 3e4 --seed 18446744073709551615 -p 2.5 "
      "--min-risk --group SIM01,SIM02:0.3:1 --group SIM03:0:0.1");
  std::string again = first["command"];
  for (const auto& [key, value] : first["options"].items()) {
    std::string flag = (key.size() == 1 ? " -" : " --") + key;
    std::replace(flag.begin(), flag.end(), '_', '-');
    for (const Json& item : value) again += item.is_boolean() ? flag : flag + ' ' + item.dump();
  }
  EXPECT_EQ(solve(again + " --threads 2")["x"], first["x"]) << again;
}

TEST_F(Output, AReducedBudgetClaimsNoGuarantee) {
  const std::string reduced = "newsvendor --method paper --budget-scale 1e-18";
  EXPECT_TRUE(solve(reduced)["guarantee"].is_null());
  EXPECT_THAT(run(reduced).out, HasSubstr("guarantee  none"));
}

TEST_F(Output, TraceHasARowForEachIterationInTheFilesUnits) {
  const Json result = solve("newsvendor --method bisection --max-calls 20000 --trace t.csv");
  const std::vector<std::string> rows = split(read("t.csv"), '\n');
  ASSERT_GT(rows.size(), 3U);
  EXPECT_EQ(
      rows[0],
      "solve,iteration,calls,seconds,z,z_low,z_high,slope,psi_hat,objective,lower_bound,x:order");
  for (std::size_t k = 1; k < rows.size(); ++k) {
    const std::vector<std::string> cells = split(rows[k], ',');
    ASSERT_EQ(cells.size(), 12U);
    EXPECT_EQ(std::stoul(cells[1]), k - 1);
    EXPECT_GE(std::stod(cells[9]), result["lower_bound"]);
  }
  EXPECT_NEAR(std::stod(split(rows.back(), ',')[11]), result["x"]["order"], 5);
}

// The signal follows the iteration table's first row, so it cannot come too early.
TEST_F(Output, CtrlCReturnsTheBestPointSoFar) {
  const Exit exit = shell(
      "lprisk portfolio --method bisection --eps 1e-12 --time-limit 60 --json --trace t.csv 2>log &"
      " until grep -q 'z high' log || ! kill -0 $!; do sleep 0.02; done; kill -INT $!; wait $!");
  ASSERT_EQ(exit.status, 0);
  const Json result = Json::parse(exit.out);
  EXPECT_EQ(result["status"], "interrupted");
  EXPECT_LE(result["lower_bound"], solve("portfolio")["objective"]);
  double total = 0;
  for (const double weight : result["x"]) total += weight;
  EXPECT_NEAR(total, 1, 1e-12);
  EXPECT_THAT(read("t.csv"), StartsWith("solve,"));
}

TEST_F(Output, DrawsEachFormat) {
  const std::map<std::string, std::string> signatures{
      {"a.svg", "<?xml"}, {"a.PNG", "\x89PNG"}, {"a.pdf", "%PDF"}};
  for (const auto& [name, signature] : signatures) {
    EXPECT_EQ(run("newsvendor --plot " + name).status, 0);
    EXPECT_THAT(read(name), StartsWith(signature));
  }
}

TEST_F(Output, DrawsAProblemWithNoSpread) {
  write("cash.csv", "cash\n0.01\n0.01\n0.01\n");
  for (const std::string more : {"", " --frontier 3", " --method bisection --max-calls 1000"}) {
    const Exit exit = run("portfolio cash.csv --returns --plot a.svg" + more);
    EXPECT_EQ(exit.status, 0) << exit.err;
  }
}

TEST_F(Output, NamesStayText) {
  const std::string header =
      R"(`touch ran`,"a""; system(""touch ran"") #",it's @GNUTERM,<b>&#0;]]>,=1+1,x_1^2\n%s\)";
  write_table("`touch ran`.csv", header, 30, sample_return);
  const std::string file = " '`touch ran`.csv' ";
  const Json result =
      solve("portfolio" + file + "--returns --frontier 2 --trace t.csv --plot '|touch ran.svg'");
  const std::string svg = read("|touch ran.svg");
  for (const char* name :
       {"`touch ran`", R"(a"; system("touch ran") #)", "it's @GNUTERM", "=1+1", R"(x_1^2\n%s\)"}) {
    EXPECT_TRUE(result["x"].contains(name)) << name;
    EXPECT_NE(svg.find(std::string(">") + name + "<"), std::string::npos) << name;
  }
  for (const char* markup : {"<b>", "&#0;", "]]></"})
    EXPECT_EQ(svg.find(markup), std::string::npos);
  EXPECT_THAT(read("t.csv"), HasSubstr(R"csv(,"x:a""; system(""touch ran"") #",)csv"));
  EXPECT_THAT(read("t.csv"), HasSubstr(",x:=1+1,"));

  EXPECT_EQ(run("fit" + file + "--response 2 --plot fit.svg").status, 0);
  EXPECT_NE(read("fit.svg").find(R"(Fit of a"; system("touch ran") #)"), std::string::npos);
  EXPECT_FALSE(std::filesystem::exists(folder / "ran") ||
               std::filesystem::exists(folder / "ran.svg"));
}

TEST_F(Output, RefusesABadPathBeforeSolvingAndSparesTheInput) {
  write("r.csv", "A\n0.01\n-0.01\n");
  expect_refusal("portfolio r.csv --trace ./r.csv", "is an input");
  expect_refusal("portfolio --trace missing/t.csv", "cannot write 'missing/t.csv'");
  expect_refusal("portfolio --trace .", "folder");
  expect_refusal("portfolio --plot a.gif", ".svg, .png or .pdf");
  expect_refusal("portfolio --plot a.svg --trace a.svg", "same file");
  EXPECT_EQ(read("r.csv"), "A\n0.01\n-0.01\n");
}

TEST_F(Output, AFileIsReplacedWholeAndThroughItsLink) {
  write("real", "old");
  std::filesystem::create_hard_link(folder / "real", folder / "before");
  std::filesystem::create_symlink("real", folder / "link");
  output::write_file(folder / "link", "new");
  EXPECT_EQ(read("real"), "new");
  EXPECT_EQ(read("before"), "old");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
  EXPECT_THROW(output::write_file(folder / "missing" / "file", ""), std::runtime_error);
}

}  // namespace
}  // namespace lprisk::test
