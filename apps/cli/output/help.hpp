// The layout of --help. CLI11's own differs between its versions, and newer ones reflow examples.
#pragma once

#include <string>

#include <CLI/App.hpp>
#include <fmt/format.h>

namespace lprisk::output {

/// For CLI::App::formatter_fn. An option's placeholder is its option_text.
inline std::string help_page(const CLI::App* app, const std::string& command, CLI::AppFormatMode) {
  const auto row = [](const std::string& term, const std::string& meaning) {
    return fmt::format(fmt::runtime(term.size() < 26 ? "  {:26}{}\n" : "  {0}\n{2:28}{1}\n"), term,
                       meaning, "");
  };
  const auto section = [](const std::string& title, const std::string& rows) {
    return rows.empty() ? "" : '\n' + title + ":\n" + rows;
  };

  std::string usage = command + " [OPTIONS]", positionals, options, subcommands;
  for (const std::string& group : app->get_groups()) {
    std::string rows;
    for (const CLI::Option* option : app->get_options()) {
      if (option->get_group() != group) continue;
      std::string name = option->get_name(option->get_positional(), !option->get_positional());
      if (option->get_positional()) {
        if (option->get_expected_max() > 1) name += "...";
        usage += option->get_required() ? ' ' + name : " [" + name + ']';
        positionals += row(name, option->get_description());
      } else {
        rows += row(name + ' ' + option->get_option_text(), option->get_description());
      }
    }
    options += section(group == "OPTIONS" ? "Options" : group, rows);
  }
  for (const CLI::App* sub : app->get_subcommands({})) {
    subcommands += row(sub->get_name(), sub->get_description());
  }
  if (!subcommands.empty()) usage += " SUBCOMMAND";
  return fmt::format("{}\nUsage: {}\n{}{}{}\n{}\n", app->get_description(), usage,
                     section("Positionals", positionals), options,
                     section("Subcommands", subcommands), app->get_footer());
}

}  // namespace lprisk::output
