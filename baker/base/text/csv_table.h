#pragma once

#include <filesystem>
#include <optional>

#include "baker/base/text/csv_rows.h"

namespace earshot {

/// A table as a spreadsheet may have saved it: in any encoding, parted by commas, semicolons, tabs or bars,
/// with decimal commas, empty rows, "#" comments and a title. Columns are found by name, in any letter case.
/// Every fault is a UserError that names the file, the line and the column.
class CsvTable {
 public:
  /// The header is the first row that holds all of `requiredColumns`.
  CsvTable(const std::filesystem::path& file, const std::vector<std::string>& requiredColumns);
  /// For decoded text that is already in memory; `file` is what messages call it.
  CsvTable(std::filesystem::path file, std::string_view text,
           const std::vector<std::string>& requiredColumns);

  size_t rowCount() const { return rows_.size(); }
  size_t lineOf(size_t row) const { return rows_[row].line; }
  const std::vector<std::string>& foldedColumns() const { return columns_; }

  /// Empty for an empty cell or an absent column.
  std::string_view text(size_t row, std::string_view column) const;
  /// Finite.
  double number(size_t row, std::string_view column) const;
  /// Nothing for an empty cell or an absent column.
  std::optional<double> optionalNumber(size_t row, std::string_view column) const;

  [[noreturn]] void fail(size_t row, std::string_view column, const std::string& cause) const;

 private:
  std::optional<size_t> indexOf(std::string_view column) const;
  void takeRows(std::vector<CsvRow> rows, size_t header);
  void findDecimalMark(char delimiter, const std::vector<std::string>& columns);

  std::filesystem::path file_;
  std::vector<std::string> columns_;  ///< Folded.
  std::vector<CsvRow> rows_;
  char decimalMark_ = '.';
  bool isMarkCertain_ = false;
};

}  // namespace earshot
