#pragma once

#include <string>

#include "baker/tools/inspect/pairs.h"
#include "earshot/solver.h"

namespace earshot {

/// One JSON object, on one line.
std::string pathAsJson(const EarshotPath& path);

/// A few lines for a person.
std::string pathAsProse(const Pair& pair, const EarshotPath& path);

}  // namespace earshot
