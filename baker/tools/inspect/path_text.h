#pragma once

#include <string>

#include "baker/tools/inspect/pairs.h"
#include "earshot/scene.h"
#include "earshot/solver.h"

namespace earshot {

/// One JSON object, on one line.
std::string pathAsJson(const EarshotPath& path);

/// A few lines for a person.
std::string pathAsProse(const Pair& pair, const EarshotPath& path);

/// A line for each end that lies beside or under the level, which is often a mistake of axes or units.
std::string strayEndsAsProse(const Pair& pair, const EarshotSceneInfo& level);

}  // namespace earshot
