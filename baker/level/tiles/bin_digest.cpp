#include "baker/level/tiles/bin_digest.h"

#include <bit>

#include "baker/level/tiles/packed_column.h"

namespace earshot {
namespace {

uint64_t surfaceWord(Surface surface, const LevelInfo& level) {
  return uint64_t{std::bit_cast<uint32_t>(level.materials[surface.material].occlusion)} << 32 |
         uint64_t{surface.material} << 8 | static_cast<uint64_t>(surface.occluder);
}

}  // namespace

Digest digestOfBin(const TileJob& job, const ColumnBin& bin) {
  Digest sum = digestOf(bytesOf(&bin.at));
  for (const uint32_t index : bin.triangles) {
    const struct {
      SnappedTriangle corners;
      uint64_t surface;
    } triangle{job.level.triangle(index), surfaceWord(job.level.surface(index), job.info)};
    sum += digestOf(bytesOf(&triangle));
  }
  if (!bin.voxels) return sum;
  KeyBuilder voxels("voxels");
  for (const VoxelLayer& layer : bin.voxels->layers) voxels.add(surfaceWord(layer.surface, job.info));
  return sum += voxels.addAll(flattenLayers(*bin.voxels)).key();
}

}  // namespace earshot
