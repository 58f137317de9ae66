#include "baker/input/layouts/standard_layouts.h"

#include <sstream>

namespace earshot {
namespace {

struct StandardSpeaker {
  std::string_view label;
  double azimuth, elevation;
  Vec3 position;
};

/// Each has a mirror image on the right, with "-" for "+".
constexpr std::array<StandardSpeaker, 19> kStandardSpeakers{{
    {"M+000", 0, 0, {0, 1, 0}},          {"M+SC", 15, 0, {-0.5, 1, 0}},   {"M+030", 30, 0, {-1, 1, 0}},
    {"M+060", 60, 0, {-1, 0.414214, 0}}, {"M+090", 90, 0, {-1, 0, 0}},    {"M+110", 110, 0, {-1, -1, 0}},
    {"M+135", 135, 0, {-1, -1, 0}},      {"M+180", 180, 0, {0, -1, 0}},   {"U+000", 0, 30, {0, 1, 1}},
    {"U+030", 30, 30, {-1, 1, 1}},       {"U+045", 45, 30, {-1, 1, 1}},   {"U+090", 90, 30, {-1, 0, 1}},
    {"U+110", 110, 30, {-1, -1, 1}},     {"U+135", 135, 30, {-1, -1, 1}}, {"U+180", 180, 30, {0, -1, 1}},
    {"UH+180", 180, 45, {0, -1, 1}},     {"T+000", 0, 90, {0, 0, 1}},     {"B+000", 0, -30, {0, 1, -1}},
    {"B+045", 45, -30, {-1, 1, -1}},
}};

struct StandardSystem {
  const char *name, *alias, *labels;
};

constexpr std::array<StandardSystem, 10> kStandardSystems{{
    {"0+2+0", "stereo", "M+030 M-030"},
    {"0+5+0", "5.1", "M+030 M-030 M+000 LFE1 M+110 M-110"},
    {"2+5+0", "5.1.2", "M+030 M-030 M+000 LFE1 M+110 M-110 U+030 U-030"},
    {"4+5+0", "5.1.4", "M+030 M-030 M+000 LFE1 M+110 M-110 U+030 U-030 U+110 U-110"},
    {"4+5+1", "5.1.4.1", "M+030 M-030 M+000 LFE1 M+110 M-110 U+030 U-030 U+110 U-110 B+000"},
    {"3+7+0", "7.2.3", "M+000 M+030 M-030 U+045 U-045 M+090 M-090 M+135 M-135 UH+180 LFE1 LFE2"},
    {"4+9+0", "9.1.4", "M+030 M-030 M+000 LFE1 M+090 M-090 M+135 M-135 U+045 U-045 U+135 U-135 M+SC M-SC"},
    {"9+10+3", "22.2",
     "M+060 M-060 M+000 LFE1 M+135 M-135 M+030 M-030 M+180 LFE2 M+090 M-090 "
     "U+045 U-045 U+000 T+000 U+135 U-135 U+090 U-090 U+180 B+000 B+045 B-045"},
    {"0+7+0", "7.1", "M+030 M-030 M+000 LFE1 M+090 M-090 M+135 M-135"},
    {"4+7+0", "7.1.4", "M+030 M-030 M+000 LFE1 M+090 M-090 M+135 M-135 U+045 U-045 U+135 U-135"},
}};

Loudspeaker standardSpeaker(const std::string& label) {
  const bool isLfe = label.starts_with("LFE");
  const double side = label == "LFE2" || label.find('-') != std::string::npos ? -1 : 1;
  std::string twin = isLfe ? "B+045" : label;
  std::ranges::replace(twin, '-', '+');
  const StandardSpeaker& left = *std::ranges::find(kStandardSpeakers, twin, &StandardSpeaker::label);
  const Vec3 position{side * left.position.x, left.position.y, left.position.z};
  return {String(label), side * left.azimuth, left.elevation, 0, position, isLfe};
}

}  // namespace

std::vector<Layout> standardLayouts() {
  std::vector<Layout> layouts;
  for (const StandardSystem& system : kStandardSystems) {
    Layout& layout = layouts.emplace_back();
    layout.name = system.name;
    layout.alias = system.alias;
    std::istringstream labels(system.labels);
    for (std::string label; labels >> label;) layout.speakers.push_back(standardSpeaker(label));
  }
  return layouts;
}

std::optional<Layout> findStandardLayout(std::string_view name) {
  for (Layout& layout : standardLayouts()) {
    if (layout.isCalled(name == "2.0" ? "stereo" : name)) return std::move(layout);
  }
  return std::nullopt;
}

}  // namespace earshot
