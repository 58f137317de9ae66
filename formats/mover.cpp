#include "formats/mover.h"

#include <map>

#include "formats/byte_stream.h"

namespace earshot {

Chunk encodeMover(const Mover& mover, int index) {
  Chunk chunk{{kMoverChunk, {index}}, kChunkRequired};
  ByteWriter out(chunk.payload);
  out.text(mover.name);
  out.varint(mover.surface.material);
  out.u8(mover.surface.occluder == Occluder::kLocal);
  out.varint(mover.triangles.size());
  std::map<Vec3, size_t> known;
  for (const TriangleCorners& triangle : mover.triangles) {
    for (const Vec3 corner : triangle) {
      const auto [found, isNew] = known.try_emplace(corner, known.size());
      out.varint(found->second);
      for (int axis = 0; isNew && axis < 3; ++axis) out.f64(corner[axis]);
    }
  }
  return chunk;
}

Mover decodeMover(ByteSpan payload, const LevelInfo& level, Memory* memory) {
  ByteReader in(payload, "a MOVR chunk");
  Mover mover{String(in.text(), memory), {}, Vector<TriangleCorners>(memory)};
  mover.surface.material = static_cast<uint16_t>(in.bounded(kMaxMaterials));
  in.require(mover.surface.material < level.materials.size(), "its material is unknown");
  mover.surface.occluder = in.bounded(1) ? Occluder::kLocal : Occluder::kGlobal;
  const size_t count = in.count(3);
  in.require(count > 0 && count <= kMaxMoverTriangles, "bad number of triangles");
  mover.triangles.resize(count);
  Vector<Vec3> known(memory);
  for (TriangleCorners& triangle : mover.triangles) {
    for (Vec3& corner : triangle) {
      const size_t index = in.bounded(static_cast<uint32_t>(known.size()));
      if (index == known.size()) known.push_back({in.f64(), in.f64(), in.f64()});
      corner = known[index];
      in.require(length(corner) <= kMaxVoxelIndex * level.voxelSize, "a corner is out of range");
    }
  }
  return mover;
}

}  // namespace earshot
