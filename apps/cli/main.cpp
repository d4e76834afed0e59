// The lprisk program. Exit status: 0 a result, 2 bad usage or input, 1 any other failure.
#include <cstdio>
#include <new>

#include <lprisk/apps/cli/command.hpp>
#include <lprisk/apps/cli/spelling.hpp>
#include <lprisk/theory/errors.hpp>

namespace {

int fail(int status, const char* message) {
  std::fprintf(stderr, "lprisk: error: %s\n", message);
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace lprisk::cli;
  try {
    std::vector<std::unique_ptr<Command>> commands;
    for (const auto make : {portfolio_command, fit_command, newsvendor_command, plan_command}) {
      commands.push_back(make());
    }
    if (Command* command = parse(commands, argc, argv)) command->run();
    return 0;
  } catch (const lprisk::InvalidInput& error) {
    return fail(2, spelt_as_flags(error.what()).c_str());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}
