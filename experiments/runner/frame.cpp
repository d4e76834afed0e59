#include <algorithm>
#include <cctype>
#include <cmath>
#include <fstream>
#include <set>
#include <sstream>

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <lprisk/experiments/runner/frame.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {
namespace {

bool parse(const std::string& text, double& value) {
  const char* end = text.data() + text.size();
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
  return error == std::errc() && stop == end && std::isfinite(value);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

}  // namespace

Field::Field(std::string name, double value)
    : name(std::move(name)), text(fmt::format("{:.8g}", value)) {
  if (!std::isfinite(value)) throw std::runtime_error(this->name + " came out as " + text);
}

Field::Field(std::string name, std::string_view value) : name(std::move(name)), text(value) {
  if (double number = 0; parse(text, number)) return;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool mark = i > 0 && std::string_view(" .-+=*/()").find(text[i]) != std::string::npos;
    if (!mark && std::isalnum(static_cast<unsigned char>(text[i])) == 0) text[i] = '_';
  }
}

Row::Row(std::initializer_list<Field> fields) {
  for (const Field& field : fields) {
    if (!field.text.empty()) fields_[field.name] = field.text;
  }
}

Row Row::with(const Row& other) const {
  Row result = other;
  result.fields_.insert(fields_.begin(), fields_.end());
  return result;
}

Row Row::only(const std::vector<std::string>& names) const {
  Row result;
  for (const std::string& name : names) {
    if (has(name)) result.fields_[name] = text(name);
  }
  return result;
}

bool Row::matches(const Row& pattern) const {
  return std::includes(fields_.begin(), fields_.end(), pattern.fields_.begin(),
                       pattern.fields_.end());
}

std::string Row::text(const std::string& name) const { return has(name) ? fields_.at(name) : ""; }

double Row::number(const std::string& name) const {
  if (double value = 0; parse(text(name), value)) return value;
  throw InvalidInput(fmt::format("{} is not a number in the row {}", name, label()));
}

std::string Row::label() const {
  std::string result;
  for (const auto& [name, text] : fields_) {
    result += fmt::format("{}{}={}", result.empty() ? "" : " ", name, text);
  }
  return result;
}

Frame select(const Frame& frame, const Row& pattern) {
  Frame result;
  std::copy_if(frame.begin(), frame.end(), std::back_inserter(result),
               [&](const Row& row) { return row.matches(pattern); });
  return result;
}

std::vector<double> numbers(const Frame& frame, const std::string& name) {
  std::vector<double> result;
  result.reserve(frame.size());
  for (const Row& row : frame) result.push_back(row.number(name));
  return result;
}

Frame distinct(const Frame& frame, const std::vector<std::string>& names) {
  Frame result;
  for (const Row& row : frame) {
    Row key = row.only(names);
    if (std::find(result.begin(), result.end(), key) == result.end()) {
      result.push_back(std::move(key));
    }
  }
  return result;
}

std::string to_csv(const Frame& frame, const std::vector<std::string>& columns) {
  std::string csv;
  const auto add_line = [&](const auto& cell) {
    for (const std::string& name : columns) {
      if (&name != columns.data()) csv += ',';
      csv += cell(name);
    }
    csv += '\n';
  };
  add_line([](const std::string& name) { return name; });
  for (const Row& row : frame) add_line([&](const std::string& name) { return row.text(name); });
  return csv;
}

std::string to_csv(const Frame& frame) {
  std::set<std::string> names;
  for (const Row& row : frame) {
    for (const auto& field : row.fields()) names.insert(field.first);
  }
  return to_csv(frame, {names.begin(), names.end()});
}

Frame from_csv(std::string_view text, const std::string& source) {
  if (!text.ends_with('\n')) throw InvalidInput(source + " is empty or cut short");
  std::vector<std::string_view> lines = split(text.substr(0, text.size() - 1), '\n');
  for (std::string_view& line : lines) line.remove_suffix(line.ends_with('\r') ? 1 : 0);
  const std::vector<std::string_view> names = split(lines[0], ',');
  Frame frame(lines.size() - 1);
  for (std::size_t i = 0; i < frame.size(); ++i) {
    const std::vector<std::string_view> cells = split(lines[i + 1], ',');
    if (cells.size() != names.size()) {
      throw InvalidInput(fmt::format("{}, line {}: {} cells, but the header has {}", source, i + 2,
                                     cells.size(), names.size()));
    }
    for (std::size_t j = 0; j < cells.size(); ++j) {
      frame[i] = Row{{std::string(names[j]), cells[j]}}.with(frame[i]);
    }
  }
  return frame;
}

std::string read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file || std::filesystem::is_directory(path)) {
    throw InvalidInput(fmt::format("cannot read {}: {}", path.string(),
                                   std::generic_category().message(file ? EISDIR : errno)));
  }
  std::ostringstream text;
  text << file.rdbuf();
  return std::move(text).str();
}

}  // namespace lprisk::experiments
