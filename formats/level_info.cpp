#include "formats/level_info.h"

#include "formats/byte_stream.h"

namespace earshot {
namespace {

float readShare(ByteReader& in) {
  const float share = in.f32();
  in.require(share >= 0 && share <= 1, "a coefficient is outside 0 to 1");
  return share;
}

}  // namespace

Chunk encodeLevelInfo(const LevelInfo& level) {
  Chunk chunk{{kLevelChunk}, kChunkRequired};
  ByteWriter out(chunk.payload);
  out.f64(level.voxelSize);
  uint8_t sizes = 0;
  for (const uint8_t shift : level.sizeShifts) sizes |= 1U << shift;
  out.u8(sizes);
  out.f32(level.threshold);
  for (const Int3 corner : {level.low, level.high}) {
    for (int axis = 0; axis < 3; ++axis) out.signedVarint(corner[axis]);
  }
  out.varint(level.materials.size());
  for (const Material& material : level.materials) {
    out.text(material.name);
    out.f32(material.occlusion);
    for (const float share : material.transmission) out.f32(share);
  }
  out.varint(level.storeys.size());
  for (const Storey storey : level.storeys) {
    out.signedVarint(storey.bottom);
    out.signedVarint(storey.top);
  }
  return chunk;
}

LevelInfo decodeLevelInfo(ByteSpan payload, Memory* memory) {
  ByteReader in(payload, "the LEVL chunk");
  LevelInfo level(memory);
  level.voxelSize = in.f64();
  in.require(level.voxelSize >= kSmallestVoxel && level.voxelSize <= kLargestVoxel, "bad voxel size");
  const uint8_t sizes = in.u8();
  in.require((sizes & 0x81) == 1, "bad set of voxel sizes");
  for (int shift = kTileShift; shift >= 0; --shift) {
    if ((sizes >> shift) & 1) level.sizeShifts.push_back(static_cast<uint8_t>(shift));
  }
  level.threshold = readShare(in);
  for (Int3* corner : {&level.low, &level.high}) {
    for (int axis = 0; axis < 3; ++axis) (*corner)[axis] = in.signedBounded(kMaxVoxelIndex);
  }
  for (size_t left = in.bounded(kMaxMaterials); left > 0; --left) {
    Material material{String(in.text(), memory), readShare(in)};
    for (float& share : material.transmission) share = readShare(in);
    level.materials.push_back(std::move(material));
  }
  for (size_t left = in.bounded(kMaxStoreys); left > 0; --left) {
    const Storey storey{in.signedBounded(kMaxVoxelIndex), in.signedBounded(kMaxVoxelIndex)};
    in.require(storey.bottom < storey.top, "a storey has no height");
    level.storeys.push_back(storey);
  }
  return level;
}

}  // namespace earshot
