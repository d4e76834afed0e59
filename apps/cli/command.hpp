// A subcommand of the program.
#pragma once

#include <memory>

#include <lprisk/apps/cli/flags.hpp>

namespace lprisk::cli {

struct Command {
  Command() = default;
  Command(const Command&) = delete;  // Its flags point into it.
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// Does the work, once the flags are read. Throws InvalidInput for bad usage or input.
  virtual void run() = 0;

  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  Flags flags;
};

[[nodiscard]] std::unique_ptr<Command> portfolio_command();
[[nodiscard]] std::unique_ptr<Command> fit_command();
[[nodiscard]] std::unique_ptr<Command> newsvendor_command();
[[nodiscard]] std::unique_ptr<Command> plan_command();

/// Reads the command line into the flags of the command that it names, and returns that command.
/// Returns null once it has answered --help or --version. Throws InvalidInput for bad usage.
[[nodiscard]] Command* parse(const std::vector<std::unique_ptr<Command>>& commands, int argc,
                             const char* const* argv);

}  // namespace lprisk::cli
