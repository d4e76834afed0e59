// The flags that say which returns `portfolio` reads, and the reading.
#pragma once

#include <lprisk/apps/cli/shared.hpp>

namespace lprisk::cli {

class ReturnsInput {
 public:
  void declare(Flags& flags, Shared& shared);
  static void check(const Flags& flags, const Shared& shared);
  /// Prints what it understood.
  [[nodiscard]] reader::Returns read(Shared& shared);
  /// Of what was read.
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  reader::ReturnsRequest request_;
  std::string assets_;
  std::string name_;
};

}  // namespace lprisk::cli
