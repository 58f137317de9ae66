#pragma once

#include "baker/base/cache/digest.h"
#include "baker/level/classify/classify.h"
#include "baker/level/project/storeys.h"

namespace earshot {

/// What a bake keeps of a column once it is classified. The digests let later stages tell that an edit nearby
/// changed nothing for them.
struct ClassifiedColumn {
  Bytes packed;  ///< For unpackColumn().
  HeightProfile profile;
  VoxelBounds bounds;
  uint64_t solidVoxels = 0, localVoxels = 0;
  Digest content;               ///< Of its voxels and their occlusion.
  std::array<Digest, 4> sides;  ///< Of the blocking voxels that touch the columns at −x, +x, −y and +y.
};

ClassifiedColumn summarizeColumn(const VoxelColumn& classified, const LevelInfo& level);

/// To and from a cache entry.
Bytes saveClassified(const ClassifiedColumn& column);
ClassifiedColumn restoreClassified(ByteSpan entry);

}  // namespace earshot
