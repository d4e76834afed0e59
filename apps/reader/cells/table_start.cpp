// Finds where a table starts, and the names of its columns.
#include <algorithm>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {
namespace {

/// Rows of words, and the first rows of data below them.
struct Block {
  std::vector<Row> words;  ///< blank rows included
  std::vector<Row> data;
  std::size_t details = 0;  ///< how many of `words` are from blocks that were passed over
  std::size_t end = 0;      ///< how far ahead the next block starts
  bool complete = true;     ///< whether `data` has all the rows up to the next words
};

Block read_block(Records& records, char delimiter, std::size_t from) {
  constexpr std::size_t enough_rows = 500;
  constexpr std::size_t enough_bytes = std::size_t{64} << 10;
  Block block;
  block.end = from;
  std::size_t bytes = 0;
  for (std::size_t i = from, blanks = 0; const Record *record = records.peek(i); ++i) {
    Row row(*record, delimiter);
    if (row.filled == 0 && block.data.empty()) row.kind = Row::Kind::blank;  // "" below a title
    if (row.kind == Row::Kind::data) {
      block.data.push_back(std::move(row));
      block.end = i + 1;
      bytes += record->text.size();
    } else if (block.data.empty()) {
      block.words.push_back(std::move(row));
    } else if (row.kind == Row::Kind::words || ++blanks > enough_rows) {
      break;
    }
    if (block.data.size() == enough_rows || (bytes > enough_bytes && block.data.size() > 4)) {
      block.complete = false;
      break;
    }
  }
  return block;
}

bool is_blank(const Row& row) { return row.kind == Row::Kind::blank; }

bool mostly_labelled(std::span<const Row> rows) {
  return 2 * static_cast<std::size_t>(std::ranges::count_if(rows, &Row::labelled)) > rows.size();
}

bool mostly_dated(std::span<const Row> rows) {
  const auto is_dated = [](const Row& row) { return row.kind_at(0) == CellKind::date; };
  return 2 * std::ranges::count_if(rows, is_dated) > std::ssize(rows);
}

/// The last rows of words that no blank row divides.
std::span<const Row> nearest_words(std::span<const Row> words) {
  while (!words.empty() && is_blank(words.back())) words = words.first(words.size() - 1);
  const auto gap = std::find_if(words.rbegin(), words.rend(), is_blank);
  return {gap.base(), words.end()};
}

/// Whether the data of `block` could be the details of an export, such as "Account,1234".
bool could_be_details(const Block& block, Records& records, char delimiter) {
  constexpr std::size_t most_details = 30;
  if (!block.complete || block.data.size() > most_details) return false;
  const std::size_t width = usual_width(block.data);
  const bool named = !header_above(nearest_words(block.words), block.data, delimiter).rows.empty();
  const Record* next = records.peek(block.end);
  const bool words_follow = next != nullptr && Row(*next, delimiter).kind == Row::Kind::words;
  if (named && block.data.size() > 1 && width != 2 && !words_follow) return false;
  return std::ranges::all_of(block.data,
                             [](const Row& row) { return row.labelled() || row.filled == 1; });
}

/// Whether `next` is more of a table than `details`, and not more of the same one.
bool outweighs(const Block& next, const Block& details) {
  if (next.data.empty()) return false;
  if (usual_width(next.data) > usual_width(details.data)) return true;
  if (mostly_labelled(details.data) && !mostly_labelled(next.data)) return true;
  return std::ranges::any_of(next.words, is_blank) && details.data.front().labelled() &&
         next.data.size() > details.data.size();
}

/// pandas names an unnamed series 0.
bool starts_with_lone_zero(std::span<const Row> data) {
  const auto is_zero = [](const Row& row) { return row.record->text == "0"; };
  return is_zero(data.front()) && std::ranges::none_of(data.subspan(1), is_zero);
}

/// Passes over titles and details that hold numbers. Returns the block that is a table.
Block find_table(Records& records, char delimiter) {
  constexpr int most_blocks_of_details = 30;
  std::vector<Block> passed;
  Block block = read_block(records, delimiter, 0);
  while (!block.data.empty() && could_be_details(block, records, delimiter) &&
         passed.size() < most_blocks_of_details) {
    passed.push_back(std::move(block));
    block = read_block(records, delimiter, passed.back().end);
  }
  // Going back up, a block is the table unless the one found below it outweighs it.
  std::size_t details = passed.size();
  for (std::size_t i = passed.size(); i-- > 0;) {
    if (outweighs(block, passed[i])) continue;
    block = std::move(passed[i]);
    details = i;
  }
  for (std::size_t i = details; i-- > 0;) {
    for (const std::vector<Row>* rows : {&passed[i].data, &passed[i].words}) {
      block.words.insert(block.words.begin(), rows->begin(), rows->end());
      block.details += rows->size();
    }
  }
  if (!block.data.empty() && !mostly_labelled(block.data)) {
    const std::size_t width = usual_width(block.data);
    const bool dated = mostly_dated(block.data);
    const auto table = std::ranges::find_if(block.data, [&](const Row& row) {
      if (dated && row.first == 0 && std::ranges::none_of(row.at(0), is_digit) && row.labelled())
        return false;
      return !row.labelled() || row.extent >= width || row.cells.size() >= width;
    });
    std::move(block.data.begin(), table, std::back_inserter(block.words));
    block.data.erase(block.data.begin(), table);
  }
  return block;
}

}  // namespace

std::optional<TableStart> read_table_start(Records& records, char delimiter, const Format& format,
                                           Log& log) {
  TableStart start;
  Block block = find_table(records, delimiter);
  if (block.data.empty()) return std::nullopt;

  Header header;
  if (format.header.value_or(true)) {
    if (mostly_dated(block.data)) header = header_above_details(nearest_words(block.words));
    const auto own_words = nearest_words(std::span(block.words).subspan(block.details));
    if (header.rows.empty()) header = header_above(own_words, block.data, delimiter);
  }
  for (std::size_t moved = 0; moved < header.data_rows; block.words.pop_back()) {
    if (is_blank(block.words.back())) continue;
    block.words.back().kind = Row::Kind::data;
    block.data.insert(block.data.begin(), std::move(block.words.back()));
    ++moved;
  }
  for (const Row& row : block.words) {
    if (!is_blank(row) && std::ranges::count(header.rows, &row) == 0)
      start.titles.push_back(*row.record);
  }
  if (header.doubtful) {
    const Record& record = *header.rows.front()->record;
    log.warn("took line {} ({}) for names, and the line above for a title", record.line,
             quote(record.text));
  }
  if (!header.rows.empty()) {
    start.header = header.rows.front()->cells;
    start.names = std::move(header.names);
  } else if (format.header ? *format.header : starts_with_names(block.data)) {
    const Row& top = block.data.front();
    if (!format.header && top.first == 0 && !is_letter(top.at(0).front())) {
      log.warn("took line {} for names; if it is data, pass --no-header", top.record->line);
    }
    start.names = start.header = top.cells;
    start.names.resize(top.extent);
    block.data.erase(block.data.begin());
    if (block.data.empty()) return std::nullopt;
  } else if (!format.header && starts_with_lone_zero(block.data)) {
    log.warn("took the 0 on line {} for data; if it is a name, pass --header",
             block.data.front().record->line);
  }

  // Cells past the last name are a column only if the header has room for them.
  const std::size_t width = usual_width(block.data);
  if (start.header.empty() || start.header.size() >= width) {
    start.names.resize(std::max(width, start.names.size()));
  }
  start.labelled = mostly_labelled(block.data);
  start.sample = std::move(block.data);
  while (records.peek() != start.sample.front().record) records.drop();
  return start;
}

}  // namespace lprisk::reader
