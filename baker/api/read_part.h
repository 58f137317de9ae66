// Checks and copies what a caller hands in. Both throw UserError, which names the part.
#pragma once

#include "baker/input/import/model.h"
#include "earshot/bake.h"

namespace earshot {

/// Without its parent and its meshes.
ModelNode nodeOfPart(const EarshotPart& part);

ModelMesh meshOfPart(const EarshotPart& part);

}  // namespace earshot
