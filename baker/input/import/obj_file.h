// Assimp skips an indented line of an OBJ file, and a vertex such as "v .5 0 0" or one with a comment, which
// shifts every later index. It forgets an object's name at its first group, and takes longer than a whole
// rebake. So the format is read here.
#pragma once

#include <filesystem>

#include "baker/input/import/model.h"

namespace earshot {

/// Throws UserError, which names the line.
Model parseObj(const std::filesystem::path& file, std::string_view bytes);

}  // namespace earshot
