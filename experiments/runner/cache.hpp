// Finished cells, each in a file of its own, so that an interrupted run can resume.
#pragma once

#include <optional>

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

/// A digest of this program's own file, the profile and the seed. It names the folder of cells, so
/// none is reused after the code or the settings change.
[[nodiscard]] std::string fingerprint(const Settings& settings);

class Cache {
 public:
  explicit Cache(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// The cell's CSV, unless its file is absent or damaged.
  [[nodiscard]] std::optional<std::string> load(const std::string& key) const;
  void store(const std::string& key, const std::string& csv) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace lprisk::experiments
