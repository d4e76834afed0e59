// Finding the name that a user means.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace lprisk::reader {

class NameIndex {
 public:
  /// `names` must outlive the index.
  explicit NameIndex(const std::vector<std::string>& names);

  /// An exact match, or else the only match when case and padding are ignored.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view wanted) const;

  /// Throws InvalidInput, starting with `context`, that offers the nearest name.
  [[noreturn]] void reject(std::string_view wanted, std::string_view context) const;

 private:
  const std::vector<std::string>& names_;
  std::unordered_map<std::string_view, std::size_t> exact_;
  /// No value where several names fold to the key.
  std::unordered_map<std::string, std::optional<std::size_t>> folded_;
};

}  // namespace lprisk::reader
