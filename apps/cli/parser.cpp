// Hands the commands' flags to CLI11, which splits the command line.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <lprisk/apps/cli/command.hpp>
#include <lprisk/apps/cli/output/help.hpp>
#include <lprisk/apps/cli/report/text.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::cli {
namespace {

void declare(CLI::App& app, const Flag& flag) {
  const auto& [name, placeholder, help] = flag.label;
  CLI::Option* option = nullptr;
  if (placeholder.empty()) {
    option = app.add_flag(name, help)->disable_flag_override();
  } else {
    option = app.add_option(name, CLI::callback_t(), help)->option_text(placeholder);
    if (!option->get_positional()) {
      option->take_all();
    } else if (flag.repeats) {
      option->expected(1, -1)->allow_extra_args()->take_all();
    }
  }
  if (!flag.section.empty()) option->group(flag.section);
}

std::string footer(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += "\n  " + example;
  return text;
}

}  // namespace

Command* parse(const std::vector<std::unique_ptr<Command>>& commands, int argc,
               const char* const* argv) {
  CLI::App app("Minimises the mean of a loss plus c times its upper semideviation of order p.",
               "lprisk");
  app.set_help_flag("-h,--help", "Show this help");
  app.set_version_flag("--version", "lprisk " LPRISK_VERSION, "Show the version");
  app.require_subcommand(0, 1);
  app.formatter_fn(output::help_page);
  std::vector<std::string> first_examples;
  for (const auto& command : commands) {
    CLI::App& sub = *app.add_subcommand(command->name, command->summary);
    for (const Flag& flag : command->flags.declared()) declare(sub, flag);
    sub.footer(footer(command->examples));
    first_examples.push_back(command->examples.front());
  }
  app.footer(footer(first_examples) + "\n\nEach subcommand has its own --help.");

  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    print_result(std::string(version.what()) + '\n');
    return nullptr;
  } catch (const CLI::Success&) {
    print_result(app.help());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw InvalidInput(std::string(error.what()) + "\nSee lprisk " +
                       (chosen.empty() ? "" : chosen[0]->get_name() + ' ') + "--help.");
  }

  for (const auto& command : commands) {
    const CLI::App& sub = *app.get_subcommand(command->name);
    if (!sub.parsed()) continue;
    for (const Flag& flag : command->flags.declared()) {
      command->flags.read(flag, sub.get_option(flag.label.name)->results());
    }
    return command.get();
  }
  throw InvalidInput("a subcommand is needed\n\n" + app.help());
}

}  // namespace lprisk::cli
