#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "formats/level_info.h"
#include "formats/mover.h"
#include "formats/voxel_column.h"

namespace earshot {

struct Triangle {
  std::array<uint32_t, 3> corners{};  ///< Indices into Level::vertices.
  Surface surface;
};

/// Geometry that the settings asked for by name, such as the shape of a river.
struct NamedMesh {
  std::string pattern;
  std::vector<TriangleCorners> triangles;
};

/// A level in the product's frame, with its acoustic surfaces assigned.
struct Level {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;
  /// What came as voxels of the finest size, sorted by position.
  std::vector<VoxelColumn> voxels;
  /// Sorted by rising occlusion, then falling transmission, so that the later of two wins a voxel.
  Vector<Material> materials;
  std::vector<Mover> movers;
  std::vector<NamedMesh> namedMeshes;
  Vec3 size;  ///< Metres, on each axis.
  /// Every file that was read, for a depfile.
  std::vector<std::filesystem::path> inputs;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;  ///< What is worth knowing but no fault, such as what was left out.
};

}  // namespace earshot
