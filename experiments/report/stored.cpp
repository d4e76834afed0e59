#include <algorithm>

#include <lprisk/experiments/report/stored.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {

namespace fs = std::filesystem;

fs::path table_path(const fs::path& folder, const Study& study) {
  return folder / (study.name + ".csv");
}

Stored read_table(const fs::path& folder, const Study& study) {
  const std::string path = table_path(folder, study);
  const std::string text = read_file(path);
  const std::string found = text.substr(0, text.find_first_of("\r\n")) + '\n';
  std::vector<std::string> columns = study.columns();
  const std::string header = to_csv({}, columns);
  for (const std::string& name : study.newer_columns) std::erase(columns, name);
  if (found != header && found != to_csv({}, columns)) {
    throw InvalidInput(path + " should begin with the line " + header.substr(0, header.size() - 1));
  }
  return {from_csv(text, path), found == header};
}

std::vector<Stored> read_tables(const fs::path& folder, const std::vector<Study>& studies) {
  const auto present = [&](const Study& study) { return fs::exists(table_path(folder, study)); };
  const bool some = std::any_of(studies.begin(), studies.end(), present);
  std::vector<Stored> tables;
  tables.reserve(studies.size());
  for (const Study& study : studies) {
    tables.push_back(some && !present(study) ? Stored{} : read_table(folder, study));
  }
  return tables;
}

}  // namespace lprisk::experiments
