// Tidy tables: each row is one observation, with named fields.
// Fields are kept as the text that the CSV holds, so a row read back equals the row written.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace lprisk::experiments {

struct Field {
  /// Eight significant digits. Throws std::runtime_error if the value is not finite.
  Field(std::string name, double value);
  /// A character that CSV, a spreadsheet or a figure would treat specially becomes '_'.
  Field(std::string name, std::string_view value);

  std::string name;
  std::string text;
};

class Row {
 public:
  Row() = default;
  Row(std::initializer_list<Field> fields);

  /// This row with the fields of `other`, which replace any of the same name.
  [[nodiscard]] Row with(const Row& other) const;
  /// Those of the named fields that this row has.
  [[nodiscard]] Row only(const std::vector<std::string>& names) const;
  /// Whether it has every field of `pattern`.
  [[nodiscard]] bool matches(const Row& pattern) const;

  [[nodiscard]] bool has(const std::string& name) const { return fields_.contains(name); }
  /// Empty if the row has no such field.
  [[nodiscard]] std::string text(const std::string& name) const;
  /// Throws InvalidInput unless the field holds a finite number.
  [[nodiscard]] double number(const std::string& name) const;
  [[nodiscard]] const std::map<std::string, std::string>& fields() const { return fields_; }
  /// As in "eps=0.1 p=2".
  [[nodiscard]] std::string label() const;

  bool operator==(const Row&) const = default;

 private:
  std::map<std::string, std::string> fields_;
};

using Frame = std::vector<Row>;

[[nodiscard]] Frame select(const Frame& frame, const Row& pattern);
[[nodiscard]] std::vector<double> numbers(const Frame& frame, const std::string& name);
/// The combinations of the named fields that occur, in order of first appearance.
[[nodiscard]] Frame distinct(const Frame& frame, const std::vector<std::string>& names);

[[nodiscard]] std::string to_csv(const Frame& frame, const std::vector<std::string>& columns);
/// With a column for every field that occurs.
[[nodiscard]] std::string to_csv(const Frame& frame);
/// Reads what to_csv writes. Throws InvalidInput, naming `source` and the line, for anything else.
[[nodiscard]] Frame from_csv(std::string_view text, const std::string& source);

/// Throws InvalidInput if the file cannot be read.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);

}  // namespace lprisk::experiments
