#pragma once

#include <gmock/gmock.h>

#include "baker/input/import/import_level.h"
#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"

namespace earshot {

inline Level importFile(const std::filesystem::path& file, BakeSettings settings = {}) {
  settings.meshes = {file};
  settings.checkSize = false;
  return importLevel(settings);
}

/// Every corner's coordinates in turn, in whole millimetres.
inline std::vector<long> cornerMillimetres(const Level& level) {
  std::vector<long> numbers;
  for (const Triangle& triangle : level.triangles) {
    for (const uint32_t corner : triangle.corners) {
      for (int axis = 0; axis < 3; ++axis)
        numbers.push_back(std::lround(1000 * level.vertices[corner][axis]));
    }
  }
  return numbers;
}

inline std::string importRefusal(const std::filesystem::path& file) {
  return refusalOf([&] { importFile(file); });
}

}  // namespace earshot
