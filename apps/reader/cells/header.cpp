// Tells a row of names from titles, units and data.
#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {
namespace {

bool is_plain_integer(std::string_view cell) {
  return !cell.empty() && std::ranges::all_of(cell, is_digit);
}

/// 1991.496, as R labels the rows of a time series.
bool is_decimal_year(std::string_view cell) {
  return (cell.starts_with("19") || cell.starts_with("20")) && cell.find('.') == 4;
}

bool is_unit(std::string_view cell) {
  return cell.starts_with('(') || cell.starts_with('[') || is_word(cell, Word::unit) ||
         std::ranges::none_of(cell, [](char c) { return is_letter(c) || is_digit(c); });
}

bool lists_units(const Row& row) {
  const auto cells = row.distinct_cells();
  return 2 * static_cast<std::size_t>(std::ranges::count_if(cells, is_unit)) >= cells.size();
}

/// Names differ from one another. Groups above them and units below them tend not to.
std::tuple<std::size_t, bool, bool> merit(const Row& row) {
  return {2 * row.distinct_cells().size() - lists_units(row), !row.repeats_field(),
          names_labels(row.at(row.first))};
}

bool has_spoilt_number(const Row& row) {
  return std::ranges::any_of(row.cells, [](const std::string& cell) {
    return cell.starts_with('#') || std::ranges::any_of(cell, is_digit) || fold(cell) == "inf";
  });
}

/// Where rows hold a label and one figure, a faulty first row looks much like a header.
bool may_be_data(const Row& row, std::span<const Row> data) {
  const Row& next = data.front();
  return row.kind == Row::Kind::words && row.cells.size() == next.cells.size() &&
         (next.cells.size() == 1 || (next.labelled() && row.first == next.first)) &&
         !names_labels(row.at(row.first)) && !(lists_units(row) && row.filled == next.filled);
}

/// R leaves out the name above its row names, which are labels, or rising integers or years.
bool lacks_first_name(const Row& row, std::span<const Row> data) {
  if (row.kind != Row::Kind::words || row.filled != row.cells.size() ||
      (is_word(row.at(0), Word::date) && data.front().kind_at(1) != CellKind::date)) {
    return false;
  }
  std::pair<std::size_t, std::string_view> previous;
  std::size_t longer = 0;
  for (const Row& below : data) {
    if (below.cells.size() != row.filled + 1) continue;
    ++longer;
    const std::pair label{below.at(0).size(), below.at(0)};
    if (below.kind_at(0) == CellKind::number && !below.record->text.starts_with('"') &&
        !((is_plain_integer(label.second) || is_decimal_year(label.second)) &&
          std::exchange(previous, label) < label)) {
      return false;
    }
  }
  return 2 * longer > data.size();
}

/// The share of the rows whose cell j passes `test`.
double share(std::span<const Row> rows, std::size_t j, bool (*test)(const Row&, std::size_t)) {
  const auto count = std::ranges::count_if(rows, [&](const Row& row) { return test(row, j); });
  return static_cast<double>(count) / static_cast<double>(rows.size());
}

bool holds_number(const Row& row, std::size_t j) { return row.kind_at(j) == CellKind::number; }
bool holds_date(const Row& row, std::size_t j) { return row.kind_at(j) == CellKind::date; }
bool holds_fraction(const Row& row, std::size_t j) {
  return holds_number(row, j) && row.at(j).find_first_of(".,") != std::string_view::npos;
}

Header best_row(std::span<const Row> words, std::span<const Row> data, char delimiter) {
  const std::size_t width = usual_width(data);
  const Row* best = nullptr;
  const Row* rival = nullptr;
  for (const Row& row : words) {
    if (!could_name(row, width, delimiter) && !lacks_first_name(row, data)) continue;
    if (row.kind == Row::Kind::data && best != nullptr && best->kind == Row::Kind::words) continue;
    if (best == nullptr || best->kind == Row::Kind::comment || merit(row) > merit(*best) ||
        (best->extent > width && row.filled == width)) {
      best = &row;
      rival = nullptr;
    } else if (merit(row) == merit(*best) &&
               !(may_be_data(row, data) && has_spoilt_number(row) && !has_spoilt_number(*best))) {
      rival = std::exchange(best, &row);
    }
  }
  if (best == nullptr) return {};
  Header header{.names = best->cells, .rows = {best}};
  header.names.resize(best->extent);
  if (best->extent < width && lacks_first_name(*best, data)) {
    header.names.emplace(header.names.begin());
  }
  header.doubtful = rival != nullptr && may_be_data(*best, data);
  return header;
}

}  // namespace

std::size_t usual_width(std::span<const Row> data) {
  std::map<std::size_t, std::size_t> rows_by_length;
  std::size_t usual = data.front().cells.size();
  for (const Row& row : data) {
    if (++rows_by_length[row.cells.size()] > rows_by_length[usual]) usual = row.cells.size();
  }
  std::size_t extent = 1;
  for (const Row& row : data) {
    if (row.extent <= usual) extent = std::max(extent, row.extent);
  }
  return extent;
}

bool could_name(const Row& row, std::size_t width, char delimiter) {
  if (row.kind == Row::Kind::blank) return false;
  if (delimiter == ' ' || row.kind == Row::Kind::comment) return row.extent == width;
  return 2 * row.filled > width || (row.first > 0 && row.extent >= width);
}

Header header_above(std::span<const Row> words, std::span<const Row> data, char delimiter) {
  if (words.empty()) return {};
  Header header = join_quote_rows(words);
  if (header.rows.empty()) header = best_row(words, data, delimiter);
  if (header.rows.empty()) return header;

  // pandas puts the name of the index on a line of its own, below the others.
  const Row& last = words.back();
  if (&last != header.rows.front() && last.extent == 1 && header.names.size() > 1 &&
      last.kind == Row::Kind::words && !holds_fraction(data.front(), 0) &&
      (header.names.front().empty() || names_labels(last.at(0)))) {
    header.names.front() = last.at(0);
    header.rows.push_back(&last);
  }
  const Row* lowest = *std::ranges::max_element(header.rows);
  for (const Row* row = &last; row != lowest && may_be_data(*row, data); --row) ++header.data_rows;
  return header;
}

bool starts_with_names(std::span<const Row> data) {
  const Row& top = data.front();
  const auto below = data.subspan(1);
  if (below.empty()) return false;

  bool word_above_values = false;
  bool integers_above_fractions = true;
  std::set<std::string_view> integers;
  bool counts_from_zero = true;
  for (std::size_t j = 0; j < top.extent; ++j) {
    const bool above_numbers = share(below, j, holds_number) > 0.5;
    if (holds_number(top, j)) {
      counts_from_zero &= top.at(j) == std::to_string(integers.size());
      if (!is_plain_integer(top.at(j)) || !integers.insert(top.at(j)).second) return false;
      integers_above_fractions &= share(below, j, holds_fraction) > 0.7;
    } else if (holds_date(top, j)) {
      word_above_values |= above_numbers;
    } else if (top.kind_at(j) == CellKind::text) {
      word_above_values |= above_numbers || share(below, j, holds_date) > 0.5;
    }
  }
  if (word_above_values || lists_years(top.cells)) return true;
  if (integers.empty()) return false;
  if (top.first == 1 && below.front().first == 0) {
    return counts_from_zero || !holds_number(below.front(), 0) || integers_above_fractions;
  }
  if (top.labelled() && names_labels(top.at(top.first))) return true;
  if (integers.size() < 2 || !integers_above_fractions || holds_date(top, top.first)) return false;
  if (counts_from_zero) return true;
  if (below.size() < 4) return false;
  fail(
      "line {} has whole numbers where the rows below have decimals, so it may hold names; pass "
      "--header or --no-header",
      top.record->line);
}

}  // namespace lprisk::reader
