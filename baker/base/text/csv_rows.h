#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace earshot {

struct CsvRow {
  size_t line = 0;                 ///< From 1.
  std::vector<std::string> cells;  ///< Trimmed, and without the empty ones at the end.
  bool hasOpenQuote = false;       ///< The text ended inside a quoted cell.
};

/// Splits decoded text as RFC 4180 has it, up to `most` rows. Empty rows are left out.
std::vector<CsvRow> splitCsv(std::string_view text, char delimiter, size_t most = std::string::npos);

}  // namespace earshot
