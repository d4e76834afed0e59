// A command's flags: what they are called, where their values go, and which were given.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <lprisk/apps/words.hpp>

namespace lprisk::cli {

using Value = std::variant<bool, double, std::uint64_t, std::string, std::vector<std::string>>;

/// How --help shows a flag. One with no placeholder takes no value.
struct Label {
  std::string name;
  std::string placeholder;
  std::string help;
};

struct Flag {
  Label label;
  std::string section;
  /// Stores one value and returns it as --json shows it. Throws InvalidInput.
  std::function<Value(const std::string&)> read;
  bool repeats = false;
};

/// A finite number, or InvalidInput naming the flag.
[[nodiscard]] double parse_number(const std::string& flag, const std::string& text);
/// A whole number from `least` to `most`, which may be written like 1e6.
[[nodiscard]] std::uint64_t parse_count(const std::string& flag, const std::string& text,
                                        std::uint64_t least, std::uint64_t most);
/// The items between commas, none of them empty. One in double quotes may hold commas.
[[nodiscard]] std::vector<std::string> parse_list(const std::string& flag, const std::string& text);

/// A target may be a plain variable or a std::optional, and must outlive the Flags.
class Flags {
 public:
  /// Starts a heading in --help.
  void section(std::string title) { section_ = std::move(title); }

  void toggle(const std::string& name, const std::string& help, std::function<void()> action);
  void toggle(const std::string& name, const std::string& help, bool& target);
  void text(const Label& label, std::string& target);
  /// May be given several times.
  void texts(const Label& label, std::vector<std::string>& target);
  /// Items between commas; may be given several times.
  void list(const Label& label, std::vector<std::string>& target);
  /// A positional that takes one value or more.
  void paths(const Label& label, std::string& first, std::vector<std::string>& others);

  template <class Target>
  void number(const Label& label, Target& target) {
    add(label, [&target, name = label.name](const std::string& text) {
      const double value = parse_number(name, text);
      target = value;
      return Value(value);
    });
  }

  template <class Target>
  void count(const Label& label, Target& target, std::uint64_t least,
             std::uint64_t most = UINT64_MAX) {
    add(label, [&target, name = label.name, least, most](const std::string& text) {
      const std::uint64_t value = parse_count(name, text, least, most);
      target = value;
      return Value(value);
    });
  }

  template <class T, class Target>
  void choice(const std::string& name, const std::string& help, const words::Choices<T>& choices,
              Target& target) {
    Label label{name, "", help};
    for (const auto& choice : choices) label.placeholder += '|' + choice.first;
    label.placeholder.erase(0, 1);
    add(label, [&target, choices, label](const std::string& text) {
      const auto found = std::find_if(choices.begin(), choices.end(),
                                      [&](const auto& choice) { return choice.first == text; });
      if (found == choices.end()) reject_choice(label, text);
      target = found->second;
      return Value(text);
    });
  }

  [[nodiscard]] const std::vector<Flag>& declared() const { return declared_; }
  /// Hands a flag the values that the command line gave it.
  void read(const Flag& flag, const std::vector<std::string>& texts);

  /// The flags that were given, with their values.
  [[nodiscard]] const std::vector<std::pair<std::string, Value>>& values() const { return values_; }
  [[nodiscard]] bool given(const std::string& name) const;
  /// Throws InvalidInput("<flag> <reason>") if any of these was given.
  void refuse(const std::vector<std::string>& names, const std::string& reason) const;

 private:
  void add(const Label& label, std::function<Value(const std::string&)> read);
  [[noreturn]] static void reject_choice(const Label& label, const std::string& text);

  std::string section_;
  std::vector<Flag> declared_;
  std::vector<std::pair<std::string, Value>> values_;
};

}  // namespace lprisk::cli
