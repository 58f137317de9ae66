#pragma once

#include "formats/extended_source.h"
#include "formats/mover.h"

namespace earshot {

/// Gives `source` the geometry of its shape that fits the triangles: their bounding box along their principal
/// axes, its largest face, or a line through the middle of their cross-sections.
ExtendedSource fitToMesh(ExtendedSource source, std::span<const TriangleCorners> triangles);

}  // namespace earshot
