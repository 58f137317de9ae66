#pragma once

#include "baker/base/text/csv_table.h"

namespace earshot {

/// What a CSV layout's header calls each column. One that is absent keeps its plain name.
struct LayoutColumns {
  std::string azimuth = "azimuth", elevation = "elevation", distance = "distance";
};

/// Allows a unit after a name, as in "elevation (deg)". Throws UserError for another unit, for a header that
/// places nothing, and for a column that seems meant as an absent one: ignoring it would move loudspeakers.
LayoutColumns findLayoutColumns(const CsvTable& table, const std::filesystem::path& file);

}  // namespace earshot
