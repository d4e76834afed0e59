// Headers that take several rows.
#include <algorithm>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {
namespace {

/// A row such as "Date, Close, Date, Close", above series that stand side by side.
bool repeats_series(const Row& row) {
  const auto series = static_cast<std::size_t>(std::ranges::count(row.cells, row.at(0)));
  return series > 1 && series * row.distinct_cells().size() == row.filled && row.first == 0 &&
         (names_time(row.at(0)) || (!field_named(row.at(0)) && field_named(row.at(1))));
}

/// Such a row, or one like "Price, Close, Close, Volume, Volume".
bool lists_fields(const Row& row) {
  if (repeats_series(row)) return true;
  std::set<Field> fields;
  std::size_t count = 0;
  for (std::size_t j = 1; j < row.extent; ++j) {
    if (const auto field = field_named(row.cells[j])) {
      fields.insert(*field);
      ++count;
    }
  }
  const Field worst_price = row.repeats_field() ? Field::price : Field::close;
  return fields.size() > 1 && *fields.begin() <= worst_price && 4 * count >= 3 * (row.filled - 1);
}

}  // namespace

Header join_quote_rows(std::span<const Row> words) {
  const auto fields = std::ranges::find_if(words, lists_fields);
  if (fields == words.end()) return {};
  const bool side_by_side = repeats_series(*fields);
  const bool labelled = side_by_side || names_labels(fields->at(0));
  if (labelled && !side_by_side && !fields->repeats_field()) return {};
  const Row* tickers = nullptr;
  if (fields != words.begin() && fields[-1].extent > 1) tickers = &fields[-1];
  if (!side_by_side && fields + 1 != words.end() && fields[1].extent > 1 &&
      !lists_fields(fields[1])) {
    tickers = &fields[1];
  }
  if (tickers == nullptr) return {};

  Header header{.names = {labelled ? fields->cells[0] : ""}, .rows = {&*fields, tickers}};
  const bool one_field = side_by_side && fields->distinct_cells().size() == 2;
  std::string_view field, ticker = side_by_side ? tickers->at(0) : "";
  for (std::size_t j = 1; j < std::max(fields->extent, tickers->extent); ++j) {
    // A merged cell is written once, at its left end.
    if (!fields->at(j).empty() || side_by_side) field = fields->at(j);
    if (!tickers->at(j).empty()) ticker = tickers->at(j);
    const bool no_figure = side_by_side && (field.empty() || field == fields->at(0));
    header.names.emplace_back(
        no_figure ? field : trim(fmt::format("{:.200} {:.200}", ticker, one_field ? "" : field)));
  }
  return header;
}

Header header_above_details(std::span<const Row> words) {
  const auto top = std::ranges::find_if(words, [](const Row& row) { return row.first == 1; });
  if (top == words.end() || top->distinct_cells().size() != top->filled) return {};
  std::size_t details = 0;
  for (auto row = top + 1; row != words.end(); ++row) {
    if (names_labels(row->at(0))) return {};
    details += row->first == 0 && row->filled > 1;
  }
  if (details < 2) return {};
  return {.names = {top->cells.data(), top->cells.data() + top->extent}, .rows = {&*top}};
}

}  // namespace lprisk::reader
