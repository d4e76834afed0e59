// Writes random tables in random styles, and expects every number, name and date back exactly.
#include <algorithm>
#include <random>

#include <fmt/format.h>

#include "support.hpp"

namespace lprisk::reader {
namespace {

class Writer {
 public:
  explicit Writer(std::uint64_t seed) : random_(seed) {}

  std::size_t below(std::size_t count) { return random_() % count; }
  bool chance(std::size_t one_in) { return below(one_in) == 0; }
  std::string pick(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }

  std::string number(std::int64_t hundredths) {
    std::string text = std::to_string(std::abs(hundredths) / 100);
    for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, thousands_);
    text = currency_ + text + fmt::format("{}{:02}", mark_, std::abs(hundredths) % 100);
    if (hundredths >= 0) return text;
    return minus_ == "(" ? "(" + text + ")" : minus_ + text;
  }

  /// Days run from 13, so that the order of day and month is never in doubt.
  std::string date(int year, int month, int day) const {
    const std::string name = std::string("JanFebMarAprMayJunJulAugSepOctNovDec")
                                 .substr(3 * static_cast<std::size_t>(month - 1), 3);
    return fmt::format(fmt::runtime(date_), year, month, day, name);
  }

  std::string line(const std::vector<std::string>& cells) {
    std::string text;
    for (const std::string& cell : cells) {
      if (&cell != cells.data()) text += delimiter_;
      const bool spaced = delimiter_.front() == ' ';
      const bool bare = !quote_all_ && cell.find_first_of({'"', delimiter_.front()}) == cell.npos &&
                        !(spaced && cell.empty());
      std::string escaped;
      for (const char c : cell) escaped.append(c == '"' ? 2 : 1, c);
      text += bare ? cell : '"' + escaped + '"';
    }
    return text + (trailing_ ? delimiter_ : "") + end_ + (chance(15) ? end_ : "");
  }

  std::string finish(const std::string& table) {
    const std::string top = pick({"", "", "Returns", "Report for 2024, final", "# exported 2024"});
    const std::string foot = pick({"", "", "Source: the back office", "Copyright 2024"});
    return pick({"", "\xEF\xBB\xBF"}) + top + end_ + end_ + table + end_ + foot;
  }

 private:
  std::mt19937_64 random_;
  std::string delimiter_ = pick({",", ", ", ";", "\t", "|", "   "});
  std::string end_ = pick({"\n", "\r\n", "\r"});
  std::string mark_ = pick({".", ","});
  std::string thousands_ = pick({"", "", mark_ == "." ? "," : ".", "\u00A0", "'"});
  std::string currency_ = pick({"", "", "$", "€"});
  std::string minus_ = pick({"-", "-", "\u2212", "("});
  std::string date_ =
      pick({"{0}-{1:02}-{2}", "{2}/{1:02}/{0}", "{1}/{2}/{0}", "{2}.{1}.{0}", "{3} {2}, {0}",
            "{2}-{3}-{0}", "{0}{1:02}{2}", "{0}-{1:02}-{2}T00:00Z"});
  bool quote_all_ = chance(4);
  bool trailing_ = chance(5);
};

struct Trip {
  std::string text;
  Returns expected;
};

Trip make_trip(std::uint64_t seed) {
  Writer writer(seed);
  Trip trip;
  const bool indexed = writer.chance(3);
  std::vector<std::string> header = {writer.pick({"Date", "date", "when"})};
  if (indexed) header.insert(header.begin(), "");
  for (std::size_t j = 0, width = 1 + writer.below(6); j < width; ++j) {
    header.push_back(writer.pick({"A", "Big Co", "Ünï", "a,b;c", "5\" pipe", "<i>", "株"}) +
                     static_cast<char>('a' + j));
    trip.expected.names.push_back(header.back());
  }

  std::vector<std::string> lines;
  for (int i = 0, rows = 3 + static_cast<int>(writer.below(30)); i < rows; ++i) {
    const int year = 1999 + i / 12;
    const int month = 1 + i % 12;
    const int day = 13 + static_cast<int>(writer.below(16));
    std::vector<std::string> cells = {writer.date(year, month, day)};
    if (indexed) cells.insert(cells.begin(), std::to_string(i));
    std::vector<double> values;
    while (cells.size() < header.size()) {
      // Multiples of 5 keep clear of -99.99, the code for a missing value.
      const auto size = static_cast<std::int64_t>(writer.below(writer.chance(2) ? 90 : 90'000'000));
      const std::int64_t hundredths = size * (writer.chance(2) ? 5 : -5);
      cells.push_back(writer.number(hundredths));
      values.push_back(static_cast<double>(hundredths) / 100);
    }
    if (i > 1 && writer.chance(8)) {
      cells.back() = writer.pick({"", "NA", "NaN", "null", "#N/A"});
    } else {
      trip.expected.values.insert(trip.expected.values.end(), values.begin(), values.end());
      trip.expected.dates.push_back(fmt::format("{}-{:02}-{}", year, month, day));
    }
    lines.push_back(writer.line(cells));
  }
  if (writer.chance(3)) std::ranges::reverse(lines);
  std::string table = writer.line(header);
  for (const std::string& line : lines) table += line;
  trip.text = writer.finish(table);
  return trip;
}

TEST(RoundTrip, EveryStyleGivesBackTheTable) {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Trip trip = make_trip(seed);
    SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, trip.text));
    Returns read;
    ASSERT_NO_THROW(read = read_returns(file(trip.text), {.quantity = Quantity::returns}));
    ASSERT_EQ(read.names, trip.expected.names);
    ASSERT_EQ(read.dates, trip.expected.dates);
    ASSERT_EQ(read.values, trip.expected.values);
  }
}

}  // namespace
}  // namespace lprisk::reader
