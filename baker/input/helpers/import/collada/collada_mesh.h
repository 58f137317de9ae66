#pragma once

#include "baker/input/helpers/import/collada/collada_document.h"
#include "baker/input/import/triangulate.h"

namespace earshot {

std::vector<Vec3> colladaPoints(const ColladaDocument& document, pugi::xml_node geometry);

/// A mesh for each of the geometry's lists of faces, over these points. Its material is still the symbol that
/// an instance binds.
std::vector<ModelMesh> readColladaMeshes(ColladaDocument& document, pugi::xml_node geometry,
                                         std::span<const Vec3> points, Triangulator& triangulator);

}  // namespace earshot
