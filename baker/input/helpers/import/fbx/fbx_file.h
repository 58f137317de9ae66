// Assimp drops an FBX node's visibility, its kind of scale inheritance and RotationActive, leaves skins
// unposed, and gives every instance of a mesh the first one's materials. So the format is read here.
#pragma once

#include <string_view>

#include "baker/input/import/model.h"

namespace earshot {

/// Version 7, binary or text, without Model::filesRead. Throws std::runtime_error with the cause.
Model parseFbx(std::string_view bytes);

}  // namespace earshot
