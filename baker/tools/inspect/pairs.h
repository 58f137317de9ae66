#pragma once

#include <filesystem>
#include <vector>

#include "baker/base/text/csv_table.h"
#include "earshot/base.h"

namespace earshot {

struct Pair {
  EarshotVec3 source, listener;
};

/// A table with the columns source_x to listener_z.
CsvTable readPairTable(const std::filesystem::path& file);

std::vector<Pair> pairsIn(const CsvTable& table);

}  // namespace earshot
