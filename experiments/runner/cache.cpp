#include <fmt/format.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/experiments/runner/cache.hpp>
#include <lprisk/experiments/runner/machine.hpp>

namespace lprisk::experiments {
namespace {

std::string file_name(const std::string& key) { return hex_digest(key) + ".cell"; }

std::string sealed(const std::string& key, const std::string& csv) {
  return fmt::format("{} {}\n{}", hex_digest(csv), key, csv);
}

}  // namespace

std::string fingerprint(const Settings& settings) {
  static const std::uint64_t program = digest(read_file(program_path()));
  return hex_digest(fmt::format("{} {} {}", program, settings.profile_name(), settings.seed));
}

std::optional<std::string> Cache::load(const std::string& key) const {
  const std::filesystem::path path = folder_ / file_name(key);
  if (!std::filesystem::is_regular_file(path)) return std::nullopt;
  const std::string text = read_file(path);
  std::string csv = text.substr(text.find('\n') + 1);
  if (text != sealed(key, csv)) return std::nullopt;
  return csv;
}

void Cache::store(const std::string& key, const std::string& csv) const {
  std::filesystem::create_directories(folder_);
  output::write_file(folder_ / file_name(key), sealed(key, csv));
}

}  // namespace lprisk::experiments
