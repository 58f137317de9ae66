#pragma once

#include <cstdio>
#include <filesystem>

#include "baker/base/text/csv_table.h"

namespace earshot {

/// The file that a flag for a table names, where "-" is standard input.
inline std::filesystem::path tableFileOfFlag(const std::filesystem::path& value) {
  return value == "-" ? "/dev/stdin" : value;
}

/// No rows give no answers, which would otherwise look like a silent failure.
inline void warnIfNoRows(const CsvTable& table, const std::filesystem::path& file) {
  if (table.rowCount() == 0)
    std::fprintf(stderr, "warning: %s: has a header but no rows\n", file.string().c_str());
}

}  // namespace earshot
