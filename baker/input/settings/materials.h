#pragma once

#include <string>
#include <vector>

#include "formats/level_info.h"

namespace earshot {

class TomlValue;

struct MaterialRule {
  std::vector<std::string> match;  ///< Name patterns.
  Material material;
};

/// From assets/materials. The first is what a surface gets when nothing else is said.
const std::vector<Material>& materialPresets();

/// Reads a preset's name, or a table with `preset`, `name`, `occlusion`, `transmission` and `absorption`.
Material readMaterial(const TomlValue& value);

/// Reads the `[[material]]` tables of a settings file.
std::vector<MaterialRule> readMaterialRules(const TomlValue& root);

/// Reads one name pattern or a list of them; none if `key` is absent.
std::vector<std::string> readPatterns(const TomlValue& table, const char* key);

}  // namespace earshot
