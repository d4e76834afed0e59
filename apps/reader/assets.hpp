// Which columns of a table are assets.
#pragma once

#include <lprisk/apps/reader/columns.hpp>

namespace lprisk::reader {

struct Assets {
  std::vector<std::string> names;
  std::vector<std::size_t> columns;
  /// What the names say the figures are.
  Quantity declared = Quantity::detect;
  /// Columns of numbers beside named tickers' quotes, which may be assets too.
  std::vector<std::string> strays = {};
};

/// Every column of numbers. In a table of market quotes, each ticker's adjusted close or else its
/// close; its returns if those are `wanted`. Never a volume.
[[nodiscard]] Assets find_assets(const Grid& grid, const std::vector<Role>& roles, Quantity wanted);

/// Those of `found` that --assets names, in its order. It may name other columns of numbers too.
[[nodiscard]] Assets select_assets(const Grid& grid, const std::vector<Role>& roles,
                                   const Assets& found, const std::vector<std::string>& wanted);

/// Throws if --assets has led to one place twice.
void refuse_repeated_assets(const std::vector<std::size_t>& places,
                            const std::vector<std::string>& names);

}  // namespace lprisk::reader
