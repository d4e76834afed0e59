// A study is a list of independent cells, a table made from their rows, and claims about the table.
// Its name is also that of its CSV file, its Gnuplot script and its figure.
#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include <lprisk/experiments/runner/claim.hpp>

namespace lprisk::experiments {

enum class Profile { small, standard, full };
inline constexpr std::array kProfileNames{"small", "default", "full"};

struct Settings {
  Profile profile = Profile::standard;
  std::uint64_t seed = 1;
  std::string data = {};          ///< A file of prices, for `real-data`.
  std::string verification = {};  ///< The JSON of lprisk-verify, for `tightness`.

  /// The size that suits the profile.
  [[nodiscard]] int size(int small, int standard, int full) const {
    return std::array{small, standard, full}[static_cast<std::size_t>(profile)];
  }
  [[nodiscard]] const char* profile_name() const {
    return kProfileNames[static_cast<std::size_t>(profile)];
  }
};

/// The unit of work that is shared out, stored and resumed.
struct Cell {
  /// Begins with a study's name. With the profile and the seed it determines the rows, so it holds
  /// a digest of any file that the cell reads. Studies that list the same key share the cell.
  std::string key;
  double cost = 0;  ///< Roughly its seconds. It only orders the work and estimates the time left.
  std::function<Frame(std::uint64_t seed)> run;

  [[nodiscard]] std::uint64_t seed(const Settings& settings) const;
};

struct Study {
  std::string name;
  std::string title;
  std::string caption;

  std::vector<std::string> keys;  ///< The columns that identify a row.
  std::string value;  ///< The column of its Measurement. Without one it is not compared.
  std::vector<std::string> details = {};  ///< Further columns.
  /// Those of the keys and details that the tables of release 0.1.0 lack.
  std::vector<std::string> newer_columns = {};
  /// No two rows share a random number. Then a drift common to them all can be tested for too.
  bool independent_rows = false;

  std::function<std::vector<Cell>(const Settings&)> cells;
  /// From the cells' rows, in the order of the cells, to the study's.
  std::function<Frame(const Frame&)> tabulate = [](const Frame& rows) { return rows; };
  std::function<std::vector<Claim>(const Frame&)> claims;

  [[nodiscard]] std::vector<std::string> columns() const;
};

/// FNV-1a, which is the same on every machine.
[[nodiscard]] std::uint64_t digest(std::string_view bytes);
[[nodiscard]] std::string hex_digest(std::string_view bytes);

/// The seed of a part of the work, such as a cell or a repetition, from that of the whole.
[[nodiscard]] std::uint64_t derive_seed(std::uint64_t whole, std::uint64_t part);

}  // namespace lprisk::experiments
