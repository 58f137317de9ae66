// What passes between the baker and earshot-vdb.
#pragma once

#include <optional>

#include "baker/input/settings/up_axis.h"
#include "formats/voxel_column.h"

namespace earshot {

struct BrickAt {
  Int3 position;  ///< In bricks, from the world's origin.
  Brick voxels{};
};

/// Voxels of the finest size that are alike.
struct GridVoxels {
  std::string name;
  Occluder occluder = Occluder::kJudged;
  float occlusion = 1;
  std::vector<BrickAt> bricks;
  std::string whyUnread;  ///< Empty unless this is a grid that cannot stand for a level.
};

struct VdbMessage {
  bool isWrite = false;
  double voxelSize = 0.1, scale = 1;
  std::optional<UpAxis> up;
  std::vector<uint8_t> sizeShifts;  ///< To write.
  std::vector<std::string> ignore;  ///< Grids whose voxels need not be read.
  std::vector<GridVoxels> sets;     ///< To write, or as read.
};

Bytes encodeVdbMessage(const VdbMessage& message);
VdbMessage decodeVdbMessage(ByteSpan bytes);

}  // namespace earshot
