#include "baker/tools/inspect/pairs.h"

namespace earshot {

CsvTable readPairTable(const std::filesystem::path& file) {
  return {file, {"source_x", "source_y", "source_z", "listener_x", "listener_y", "listener_z"}};
}

std::vector<Pair> pairsIn(const CsvTable& table) {
  std::vector<Pair> pairs(table.rowCount());
  for (size_t row = 0; row < pairs.size(); ++row) {
    const auto point = [&](const std::string& end) {
      return EarshotVec3{table.number(row, end + "_x"), table.number(row, end + "_y"),
                         table.number(row, end + "_z")};
    };
    pairs[row] = {point("source"), point("listener")};
  }
  return pairs;
}

}  // namespace earshot
