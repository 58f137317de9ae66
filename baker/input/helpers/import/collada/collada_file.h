// Assimp fills a Collada polygon's holes, misplaces skews, skins and turns about a long axis, ignores hidden
// nodes and a node's own units, and mixes up the materials of instances. So the format is read here.
#pragma once

#include <string_view>

#include "baker/input/import/model.h"

namespace earshot {

/// Version 1.4 or 1.5, without Model::filesRead. Throws std::runtime_error with the cause.
Model parseCollada(std::string_view bytes);

}  // namespace earshot
