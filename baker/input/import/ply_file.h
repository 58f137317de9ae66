// Assimp misreads a PLY file's strips and the elements that it does not know, and reads past the end of one
// that is cut short. So the format is read here.
#pragma once

#include <string_view>

#include "baker/input/import/model.h"

namespace earshot {

/// Text or binary, without Model::filesRead. Throws std::runtime_error with the cause.
Model parsePly(std::string_view bytes);

}  // namespace earshot
