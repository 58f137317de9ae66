#include <fmt/core.h>

#include "baker/base/support/load_scene.h"
#include "baker/base/support/user_error.h"
#include "baker/base/text/csv_table.h"
#include "baker/base/text/decode.h"
#include "baker/cli/command.h"
#include "baker/cli/table_flag.h"
#include "baker/input/layouts/layout_file.h"
#include "earshot/panner.hpp"
#include "runtime/core/boundary.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {
namespace {

/// A label as a CSV cell that a spreadsheet shows as text.
std::string labelCell(std::string label) {
  if (label.find_first_of("=+-@\t\r") == 0) label.insert(label.begin(), '\'');
  if (label.find_first_of(",;\"\r\n") == std::string::npos) return label;
  std::string cell = "\"";
  for (const char c : label) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

struct ObjectColumn {
  const char* name;
  double least, most;  ///< What lies beyond is more likely a slip than meant.
};

std::vector<ObjectColumn> objectColumns(bool world) {
  if (world) {
    return {{"azimuth", -360, 360},
            {"elevation", -90, 90},
            {"distance", 0, INFINITY},
            {"width", 0, 360},
            {"height", 0, 360}};
  }
  return {{"x", -1, 1}, {"y", -1, 1}, {"z", -1, 1}, {"size_x", 0, 1}, {"size_y", 0, 1}, {"size_z", 0, 1}};
}

class GainsCommand : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "A baked file").required().shownAs("FILE");
    options.add("--layout", layout_, "A layout in that file").required().shownAs("NAME");
    options
        .add("--objects", objects_, "Columns x, y, z and size_x, size_y, size_z, in the room cube (-1 to 1)")
        .required()
        .shownAs("CSV|-");
    options.flag("--world", world_,
                 "Objects are about the listener: columns azimuth, elevation, distance, width, height");
    options.add("--shape", shape_, "The objects' shape (default box)").oneOf({"box", "ellipsoid"});
    options.add("--zone", zone_, "Leave out a zone from the bake's settings").shownAs("NAME");
    options.add("--exclude", excluded_, "Leave out this loudspeaker; repeatable").shownAs("LABEL");
    options.add("--walls", walls_, "Wall rules to apply").oneOf({"none", "opposite", "front", "both"});
    options.add("--room-radius", radius_, "With --world: metres to the cube's walls (default 1)")
        .shownAs("M")
        .within(0.001, 1e6);
    options.flag("--sum-to-one", sumToOne_, "Make the gains sum to 1, not their squares");
    options.example("earshot gains level.earshot --layout 7.1.4 --objects objects.csv");
  }

  int run() override {
    const api::Panner panner = makePanner(loadScene(file_));
    objects_ = tableFileOfFlag(objects_);
    const CsvTable table = readObjects();
    warnIfNoRows(table, objects_);
    const uint32_t channels = panner.channelCount();
    std::string text;
    for (uint32_t i = 0; i < channels; ++i) {
      text += labelCell(panner.loudspeaker(i).label) + (i + 1 < channels ? ',' : '\n');
    }
    for (size_t row = 0; row < table.rowCount(); ++row) {
      const api::ChannelGains gains = gainsOfRow(panner, table, row);
      for (uint32_t i = 0; i < channels; ++i)
        text += fmt::format("{:.6f}{}", gains[i], i + 1 < channels ? ',' : '\n');
    }
    warnOfFirstOutlier(table);
    fmt::print("{}", text);
    return 0;
  }

 private:
  CsvTable readObjects() const {
    const std::string text = readTextFile(objects_);
    const auto tableWith = [&](const std::vector<std::string>& columns) -> std::optional<CsvTable> {
      try {
        return CsvTable(objects_, text, columns);
      } catch (const UserError&) {
        return std::nullopt;
      }
    };
    std::vector<std::string> names;
    for (const ObjectColumn& column : objectColumns(world_)) names.emplace_back(column.name);
    if (tableWith({world_ ? "x" : "azimuth"}) && !tableWith({names.front()})) {
      throw UserError(objects_, world_ ? "has positions in the room cube, not angles; leave out --world"
                                       : "has angles, not positions in the room cube; add --world");
    }
    return {objects_, text, names};
  }

  void warnOfFirstOutlier(const CsvTable& table) const {
    const std::vector<ObjectColumn> columns = objectColumns(world_);
    for (size_t row = 0; row < table.rowCount(); ++row) {
      for (const auto& [name, least, most] : columns) {
        const double value = table.number(row, name);
        if (value >= least && value <= most) continue;
        fmt::print(stderr,
                   "warning: {}: line {}, column {}: {} is outside {} to {}; later ones are not listed\n",
                   objects_.string(), table.lineOf(row), name, value, least, most);
        return;
      }
    }
  }

  api::Panner makePanner(const api::Scene& scene) const {
    const std::string name = bakedLayoutName(layout_);
    EarshotPannerConfig config = api::Panner::configFor(name.c_str());
    config.baked_zone = zone_.c_str();
    config.walls = (walls_ == "opposite" || walls_ == "both" ? EARSHOT_WALL_OPPOSITE : 0) |
                   (walls_ == "front" || walls_ == "both" ? EARSHOT_WALL_FRONT : 0);
    config.sum_to_one = sumToOne_;
    config.room_radius = static_cast<float>(radius_);
    try {
      if (!excluded_.empty()) config.excluded_channels = excludedChannels(api::Panner(scene, config));
      return {scene, config};
    } catch (const api::Error& fault) {
      throw UserError(file_, fault.what());
    }
  }

  uint64_t excludedChannels(const api::Panner& panner) const {
    uint64_t mask = 0;
    for (const std::string& label : excluded_) {
      uint32_t channel = 0;
      while (channel < panner.channelCount() && !sameName(panner.loudspeaker(channel).label, label))
        ++channel;
      if (channel == panner.channelCount()) {
        throw UserError(file_, fmt::format("the layout {} has no loudspeaker \"{}\"", layout_, label));
      }
      mask |= uint64_t{1} << channel;
    }
    return mask;
  }

  api::ChannelGains gainsOfRow(const api::Panner& panner, const CsvTable& table, size_t row) const {
    const EarshotShape shape = shape_ == "ellipsoid" ? EARSHOT_SHAPE_ELLIPSOID : EARSHOT_SHAPE_BOX;
    const auto number = [&](const char* column) { return table.number(row, column); };
    const auto extent = [&](const char* column) {
      if (number(column) < 0) table.fail(row, column, "it must not be below 0");
      return std::min(number(column), 1e9);
    };
    if (!world_) {
      return panner.cubeGains({number("x"), number("y"), number("z")},
                              {extent("size_x"), extent("size_y"), extent("size_z")}, shape);
    }
    const Vec3 offset = directionOf({number("azimuth"), number("elevation")}) * extent("distance");
    return panner.worldGains(toC(offset), static_cast<float>(extent("width")),
                             static_cast<float>(extent("height")), shape);
  }

  std::filesystem::path file_, objects_;
  std::string layout_, shape_, zone_, walls_;
  std::vector<std::string> excluded_;
  double radius_ = 1;
  bool world_ = false, sumToOne_ = false;
};

const RegisterCommand<GainsCommand> kGainsCommand("gains",
                                                  "Print the loudspeaker gains for objects with size");

}  // namespace
}  // namespace earshot
