#include "baker/input/layouts/layout_columns.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"

namespace earshot {
namespace {

using ColumnWords = std::vector<std::string>;

struct KnownColumn {
  std::string name;
  ColumnWords units, synonyms;
};

std::vector<KnownColumn> knownLayoutColumns() {
  const ColumnWords degrees{"deg", "degree", "degrees", "°"},
      metres{"m", "metre", "metres", "meter", "meters"};
  return {{"azimuth", degrees, {"az", "azi", "angle", "yaw", "pan", "bearing"}},
          {"elevation", degrees, {"el", "ele", "height", "altitude", "pitch", "tilt"}},
          {"distance", metres, {"r", "radius", "range"}},
          {"lfe", {}, {"islfe", "sub", "subwoofer"}},
          {"x"},
          {"y"},
          {"z"}};
}

/// "elevation(deg)" gives "elevation" and "deg".
std::pair<std::string, std::string> splitUnit(const std::string& column) {
  const size_t open = column.find_first_of("([");
  if (open == std::string::npos || !(column.ends_with(')') || column.ends_with(']'))) return {column, ""};
  return {column.substr(0, open), column.substr(open + 1, column.size() - open - 2)};
}

bool seemsMeantAs(const std::string& name, const KnownColumn& known) {
  // Every short name is one edit from a single letter.
  if (known.name.size() == 1) return false;
  return std::ranges::count(known.synonyms, name) > 0 || !didYouMean(name, {known.name}).empty();
}

}  // namespace

LayoutColumns findLayoutColumns(const CsvTable& table, const std::filesystem::path& file) {
  const std::vector<KnownColumn> known = knownLayoutColumns();
  std::map<std::string, std::string> found;
  ColumnWords others;
  for (const std::string& column : table.foldedColumns()) {
    const auto [name, unit] = splitUnit(column);
    const auto match = std::ranges::find(known, name, &KnownColumn::name);
    if (match == known.end()) {
      others.push_back(name);
    } else if (!unit.empty() && std::ranges::count(match->units, unit) == 0) {
      throw UserError(file, fmt::format("the column {} cannot be in \"{}\": it takes {}", name, unit,
                                        match->units.empty() ? "no unit" : "(" + match->units[0] + ")"));
    } else if (!found.emplace(name, column).second) {
      throw UserError(file, "two columns are named " + name);
    }
  }
  for (const KnownColumn& column : known) {
    const auto miss =
        std::ranges::find_if(others, [&](const std::string& name) { return seemsMeantAs(name, column); });
    if (found.contains(column.name) || miss == others.end()) continue;
    throw UserError(file, fmt::format("unknown column \"{}\". Did you mean \"{}\"?", *miss, column.name));
  }
  const size_t axes = found.count("x") + found.count("y") + found.count("z");
  if (!found.contains("azimuth") && (axes == 0 || found.contains("elevation")))
    throw UserError(file, "the header has no column azimuth. A layout needs that, or x, y and z.");
  if (axes % 3 != 0) throw UserError(file, "the header needs all of the columns x, y and z, or none");
  const auto headerOf = [&](const std::string& name) { return found.contains(name) ? found.at(name) : name; };
  return {headerOf("azimuth"), headerOf("elevation"), headerOf("distance")};
}

}  // namespace earshot
