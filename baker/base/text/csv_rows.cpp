#include "baker/base/text/csv_rows.h"

#include <algorithm>

#include "baker/base/text/names.h"

namespace earshot {
namespace {

/// Takes a quoted stretch off the front of `text`. Returns false if it never closes.
bool takeQuotedCell(std::string_view& text, std::string& cell) {
  do {
    const size_t close = text.find('"', 1);
    if (close == std::string_view::npos) return false;
    cell += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
    if (text.starts_with('"')) cell += '"';
  } while (text.starts_with('"'));
  return true;
}

CsvRow takeCsvRow(std::string_view& text, char delimiter) {
  const char stops[] = {delimiter, '\n', '\0'};
  CsvRow row;
  for (bool more = true; more;) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    std::string cell;
    if (text.starts_with('"') && !takeQuotedCell(text, cell)) row.hasOpenQuote = true;
    const size_t end = std::min(text.find_first_of(stops), text.size());
    cell += text.substr(0, end);
    row.cells.emplace_back(trimmed(cell));
    more = end < text.size() && text[end] == delimiter;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  return row;
}

}  // namespace

std::vector<CsvRow> splitCsv(std::string_view text, char delimiter, size_t most) {
  std::vector<CsvRow> rows;
  for (size_t line = 1; !text.empty() && rows.size() < most;) {
    const char* start = text.data();
    CsvRow row = takeCsvRow(text, delimiter);
    row.line = line;
    line += std::count(start, text.data(), '\n');
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace earshot
