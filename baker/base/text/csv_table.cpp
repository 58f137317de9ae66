#include "baker/base/text/csv_table.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/number.h"

namespace earshot {
namespace {

/// Far more than any title or notes, and few enough to try every delimiter on.
constexpr size_t kMostRowsAboveHeader = 100;

std::vector<std::string> foldedCells(std::vector<std::string> cells) {
  if (!cells.empty() && cells[0].starts_with('#')) cells[0].erase(0, 1);
  for (std::string& cell : cells) cell = foldedKey(cell);
  return cells;
}

struct CsvHeader {
  char delimiter = ',';
  size_t index = 0;
  CsvRow row;
  std::vector<std::string> missing;
};

/// The row, under any delimiter, that lacks the fewest columns.
CsvHeader likeliestHeader(std::string_view text, const std::vector<std::string>& columns) {
  CsvHeader best{.missing = columns};
  for (const char delimiter : {',', ';', '\t', '|'}) {
    const std::vector<CsvRow> rows = splitCsv(text, delimiter, kMostRowsAboveHeader);
    for (size_t i = 0; i < rows.size(); ++i) {
      const std::vector<std::string> cells = foldedCells(rows[i].cells);
      std::vector<std::string> missing = columns;
      std::erase_if(missing,
                    [&](const std::string& name) { return std::ranges::count(cells, foldedKey(name)); });
      if (best.row.cells.empty() || missing.size() < best.missing.size())
        best = {delimiter, i, rows[i], missing};
    }
  }
  return best;
}

}  // namespace

CsvTable::CsvTable(const std::filesystem::path& file, const std::vector<std::string>& requiredColumns)
    : CsvTable(file, readTextFile(file), requiredColumns) {}

CsvTable::CsvTable(std::filesystem::path file, std::string_view text,
                   const std::vector<std::string>& requiredColumns)
    : file_(std::move(file)) {
  const CsvHeader header = likeliestHeader(text, requiredColumns);
  if (header.row.cells.empty() || header.missing.size() == requiredColumns.size()) {
    throw UserError(file_, fmt::format("{}. It needs a header with the columns {}.",
                                       header.row.cells.empty() ? "is empty" : "no row names the columns",
                                       listedInProse(requiredColumns)));
  }
  if (!header.missing.empty()) {
    throw UserError(file_, fmt::format("line {}: the header has no column {}. It has {}.", header.row.line,
                                       listedInProse(header.missing, "or"), listedInProse(header.row.cells)));
  }
  columns_ = foldedCells(header.row.cells);
  for (const std::string& name : requiredColumns) {
    if (std::ranges::count(columns_, foldedKey(name)) == 1) continue;
    throw UserError(file_, fmt::format("line {}: two columns are named {}", header.row.line, name));
  }
  takeRows(splitCsv(text, header.delimiter), header.index);
  findDecimalMark(header.delimiter, requiredColumns);
}

void CsvTable::takeRows(std::vector<CsvRow> rows, size_t header) {
  for (size_t i = header + 1; i < rows.size(); ++i) {
    CsvRow& row = rows[i];
    if (row.cells == rows[header].cells || row.cells[0].starts_with("# ") || row.cells[0] == "#") continue;
    if (row.hasOpenQuote) throw UserError(file_, fmt::format("line {}: a quote is never closed", row.line));
    if (row.cells.size() > columns_.size()) {
      throw UserError(file_, fmt::format("line {}: has {} cells, but the header names {}. A number with a "
                                         "decimal comma needs quotes, or semicolons between the cells.",
                                         row.line, row.cells.size(), columns_.size()));
    }
    rows_.push_back(std::move(row));
  }
}

void CsvTable::findDecimalMark(char delimiter, const std::vector<std::string>& columns) {
  bool hasPoint = false, hasComma = false, hasAnyPoint = false;
  for (size_t row = 0; row < rows_.size(); ++row) {
    for (const std::string& column : columns) {
      const std::string_view cell = text(row, column);
      const bool byPoint = parseNumber(cell, '.').has_value(), byComma = parseNumber(cell, ',').has_value();
      hasPoint |= byPoint && !byComma;
      hasComma |= byComma && !byPoint;
      hasAnyPoint |= byPoint && cell.find('.') != std::string_view::npos;
    }
  }
  isMarkCertain_ = hasPoint != hasComma;
  decimalMark_ = (isMarkCertain_ ? hasComma : delimiter == ';' && !hasAnyPoint) ? ',' : '.';
}

std::optional<size_t> CsvTable::indexOf(std::string_view column) const {
  const auto found = std::ranges::find(columns_, foldedKey(column));
  if (found == columns_.end()) return std::nullopt;
  return found - columns_.begin();
}

std::string_view CsvTable::text(size_t row, std::string_view column) const {
  const std::optional<size_t> index = indexOf(column);
  if (!index || *index >= rows_[row].cells.size()) return {};
  return rows_[row].cells[*index];
}

std::optional<double> CsvTable::optionalNumber(size_t row, std::string_view column) const {
  const std::string_view cell = text(row, column);
  if (cell.empty()) return std::nullopt;
  const char otherMark = decimalMark_ == '.' ? ',' : '.';
  const std::optional<double> value = parseNumber(cell, decimalMark_), other = parseNumber(cell, otherMark);
  if (!value && !other) fail(row, column, fmt::format("\"{}\" is not a number", cell));
  if (value && other && value != other && cell.find(otherMark) != std::string_view::npos && !isMarkCertain_) {
    fail(row, column,
         fmt::format(
             "\"{}\" could be {} or {}. Save the table with decimal points and no thousands separators.",
             cell, *value, *other));
  }
  return value ? value : other;
}

double CsvTable::number(size_t row, std::string_view column) const {
  const std::optional<double> value = optionalNumber(row, column);
  if (!value) fail(row, column, "the cell is empty");
  return *value;
}

void CsvTable::fail(size_t row, std::string_view column, const std::string& cause) const {
  throw UserError(file_, fmt::format("line {}, column {}: {}", rows_[row].line, column, cause));
}

}  // namespace earshot
