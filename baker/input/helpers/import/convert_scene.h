#pragma once

#include "baker/input/helpers/import/prepared_file.h"

struct aiScene;

namespace earshot {

/// Takes the triangles and the names out of what Assimp read, and undoes its turn to Y up.
Model convertScene(const aiScene& scene, const PreparedFile& file);

}  // namespace earshot
