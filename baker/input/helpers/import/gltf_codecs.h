// The two kinds of compression that glTF files use. Each throws std::runtime_error for damage.
#pragma once

#include "baker/input/import/gltf/gltf_file.h"

namespace earshot {

std::string decodeMeshopt(const MeshoptView& view);
DracoMesh decodeDraco(std::string_view packed);

}  // namespace earshot
