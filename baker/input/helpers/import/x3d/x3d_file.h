// Assimp loses the instances of an X3D file, and knows nothing of what it hides. So files of meshes, which is
// what exporters write, are read here.
#pragma once

#include <optional>
#include <string_view>

#include "baker/input/import/model.h"

namespace earshot {

/// Without Model::filesRead. Nothing if the file is not XML or holds other shapes, such as spheres or
/// extrusions. Throws std::runtime_error with the cause.
std::optional<Model> parseX3d(std::string_view bytes);

}  // namespace earshot
