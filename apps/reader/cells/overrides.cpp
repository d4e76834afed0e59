// The flags that reshape a table before its columns are judged: --where, --missing, --transpose.
#include <algorithm>
#include <set>

#include <lprisk/apps/reader/cells/layout.hpp>

namespace lprisk::reader {

RowFilter::RowFilter(const Grid& grid, const std::vector<std::string>& conditions) {
  for (const std::string& text : conditions) {
    const std::size_t sign = text.find('=', 1);
    if (sign == text.npos) fail("--where is {}, but it takes COLUMN=VALUE", quote(text));
    const std::string value = text.substr(sign + 1);
    conditions_.push_back({find_column(grid, text.substr(0, sign), "--where"), fold(value),
                           parse_number(value, '.').value_or(Number{missing_cell, false}).value});
  }
}

bool RowFilter::keep_last_row(Grid& grid) {
  if (conditions_.empty()) return true;
  ++rows_;
  const std::size_t i = grid.rows() - 1;
  std::set<std::size_t> columns, matched;
  for (Condition& condition : conditions_) {
    const std::string label = grid.spelling(i, condition.column);
    columns.insert(condition.column);
    if (grid.at(i, condition.column) == condition.number || fold(label) == condition.value) {
      matched.insert(condition.column);
      condition.met = true;
    } else if (condition.others.size() < 6 && std::ranges::count(condition.others, label) == 0) {
      condition.others.push_back(label);
    }
  }
  if (matched == columns) return true;
  grid.lines.pop_back();
  grid.cells.resize(i * grid.width());
  return false;
}

void RowFilter::finish(Grid& grid) const {
  if (rows_ == 0) return;
  for (const Condition& condition : conditions_) {
    if (condition.met) continue;
    fail("--where: no row has {} under {}, whose first values are {}", quote(condition.value),
         quote(grid.name(condition.column)), list(condition.others));
  }
  if (grid.rows() == 0) fail("no row meets every --where");
  grid.log.remark("--where kept {} of {} rows", grid.rows(), rows_);
}

std::size_t mark_missing(Grid& grid, const std::vector<std::string>& codes) {
  std::size_t count = 0;
  for (const std::string& code : codes) {
    const double number = parse_number(code, '.').value_or(Number{missing_cell, false}).value;
    const std::string word = std::isnan(number) ? fold(code) : "";
    if (word.empty() && std::ranges::count(grid.cells, number) == 0) continue;
    for (std::size_t i = 0, width = grid.width(); i < grid.rows(); ++i) {
      for (std::size_t j = 0; j < width; ++j) {
        double& cell = grid.cells[i * width + j];
        if (cell != number && (word.empty() || fold(grid.text(i, j)) != word)) continue;
        Column& column = grid.columns[j];
        column.texts -= !word.empty();
        ++column.missing;
        cell = missing_cell;
        ++count;
      }
    }
  }
  return count;
}

void transpose(Grid& grid) {
  // A column of numbers under a plain word, such as a region's rank, describes the series.
  std::vector<std::size_t> periods;
  for (std::size_t j = 0; j < grid.width(); ++j) {
    const std::string& name = grid.columns[j].name;
    const bool period =
        !grid.has_header || std::ranges::any_of(name, is_digit) || parse_month(name);
    if (period && grid.numbers(j) + grid.columns[j].missing >= grid.columns[j].texts)
      periods.push_back(j);
  }
  if (periods.empty()) fail("--transpose needs a header of dates or numbered periods");
  if (grid.rows() >= max_columns)
    fail("--transpose would pass the limit of {} columns", max_columns);
  std::optional<std::size_t> labels;
  for (std::size_t j = periods.front(), most = 0; j-- > 0;) {
    std::set<std::string> distinct;
    for (std::size_t i = 0; i < grid.rows(); ++i) distinct.insert(grid.label(i, j));
    const std::size_t merit = 2 * distinct.size() + (grid.columns[j].texts > 0);
    if (merit >= most) std::tie(labels, most) = std::pair(j, merit);
  }

  Grid turned;
  turned.has_header = true;
  turned.columns.resize(grid.rows() + 1);
  turned.columns[0].name = "period";
  for (std::size_t i = 0; labels && i < grid.rows(); ++i)
    turned.columns[i + 1].name = grid.spelling(i, *labels);
  for (const std::size_t j : periods) {
    const auto append = [&](std::size_t k, double cell, std::string_view text) {
      turned.cells.push_back(text.empty() ? cell : turned.store_text(text));
      turned.columns[k].texts += !text.empty();
      turned.columns[k].missing += text.empty() && std::isnan(cell);
      turned.columns[k].percents += k > 0 && std::abs(cell) > 0 && grid.columns[j].percents > 0;
    };
    const std::string name = grid.name(j);
    const auto number = parse_number(name, '.');
    append(0, number ? number->value : missing_cell, number ? std::string_view() : name);
    for (std::size_t i = 0; i < grid.rows(); ++i) append(i + 1, grid.at(i, j), grid.text(i, j));
    turned.lines.push_back(static_cast<std::uint32_t>(j + 1));
  }
  turned.log = std::move(grid.log);
  turned.log.remark("transposed");
  grid = std::move(turned);
}

}  // namespace lprisk::reader
