// The flags that `portfolio`, `fit` and `newsvendor` have in common, and their input.
#pragma once

#include <lprisk/apps/cli/flags.hpp>
#include <lprisk/apps/models/problem.hpp>
#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::cli {

/// -p and -c.
void declare_risk(Flags& flags, Risk& risk);

class Shared {
 public:
  /// Paths are empty where they were not given.
  std::string file;
  /// The FILEs after the first, if the command `joins_files`.
  std::vector<std::string> more_files;
  bool joins_files = false;
  std::string probabilities;
  reader::Format format;
  Risk risk;
  Method method = Method::exact;
  Options options;
  std::uint64_t threads = 1;
  bool json = false;
  bool quiet = false;
  std::string trace;
  std::string plot;

  void declare(Flags& flags);
  /// Refuses what can be refused before any work is done. `inputs` and `outputs` are the further
  /// files that the command reads and writes; an empty path is none.
  void check(const Flags& flags, std::vector<std::string> inputs = {},
             std::vector<std::string> outputs = {}) const;
  /// Refuses these flags if there is no FILE.
  void require_file(const Flags& flags, const std::vector<std::string>& names) const;

  /// FILE, or else the built-in example as a table, so that the same flags pick from either.
  [[nodiscard]] reader::Source source(const std::string& example_name, models::Data (*example)());

  /// To standard error. --quiet drops notes, but not warnings.
  void note(const std::string& text) const;
  void note(const reader::Notes& notes);
  void warn(const std::string& text);
  /// What `warn` has said, for --json to repeat.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::vector<std::string> warnings_;
  std::string example_text_;
};

void print_warning(const std::string& text);

[[nodiscard]] models::Data to_data(reader::Sample sample);

}  // namespace lprisk::cli
