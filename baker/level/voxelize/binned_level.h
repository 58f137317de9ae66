#pragma once

#include <span>
#include <vector>

#include "baker/input/import/level.h"
#include "runtime/core/raster/lattice.h"

namespace earshot {

/// 172 km² at 0.1 m.
constexpr uint64_t kMaxLevelColumns = 1 << 22;
/// Of surface, counted in faces of the finest voxel: 1,374 km² at 0.1 m.
constexpr uint64_t kMaxLevelVoxels = uint64_t{1} << 37;

/// About how many voxels a triangle makes solid.
double voxelsOfSurface(const SnappedTriangle& triangle);

/// All of a level that lies in one column.
struct ColumnBin {
  Int2 at;
  std::span<const uint32_t> triangles;  ///< Indices into Level::triangles, sorted by surface.
  const VoxelColumn* voxels = nullptr;  ///< What the level brought as voxels, if anything.
};

/// A level's triangles, snapped and sorted into columns. It refers to the level, which must outlive it.
class BinnedLevel {
 public:
  /// Throws UserError for a level beyond the limits above, before it takes the memory.
  BinnedLevel(const Level& level, double voxelSize);
  BinnedLevel(BinnedLevel&&) = default;

  /// Sorted by position. Each has at least one solid voxel.
  std::span<const ColumnBin> columns() const { return columns_; }

  size_t triangleCount() const { return level_->triangles.size(); }
  SnappedTriangle triangle(uint32_t index) const {
    const std::array<uint32_t, 3>& corners = level_->triangles[index].corners;
    return {vertices_[corners[0]], vertices_[corners[1]], vertices_[corners[2]]};
  }
  /// The bars of a railing are local occluders.
  Surface surface(uint32_t index) const {
    const Surface given = level_->triangles[index].surface;
    return isBar_[index] ? Surface{given.material, Occluder::kLocal} : given;
  }

 private:
  void requireWithinLimits(double voxelSize) const;

  const Level* level_;
  std::vector<LatticePoint> vertices_;
  std::vector<uint8_t> isBar_;
  std::vector<uint32_t> binned_;
  std::vector<ColumnBin> columns_;
};

}  // namespace earshot
