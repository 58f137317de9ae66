#include "formats/column_codec.h"

#include "formats/brick_coder.h"
#include "formats/byte_stream.h"

namespace earshot {
namespace {

/// A chunk is padded to this ratio, so that a few hostile bytes cannot claim much memory.
constexpr size_t kMostBricksPerByte = 32;
constexpr int32_t kMaxBrickIndex = kMaxVoxelIndex >> kBrickShift;

/// The bricks of one layer at the height being coded, and at the one below.
class BrickLevels {
 public:
  void advance(bool adjacent) {
    below_ = adjacent ? current_ : Level{};
    current_ = {};
  }

  template <class Coder>
  const Brick& code(BrickCoder<Coder>& coder, int at, const Brick& value) {
    constexpr Brick kNone{};
    const Brick& west = at % 8 > 0 ? current_[at - 1] : kNone;
    const Brick& south = at >= 8 ? current_[at - 8] : kNone;
    return current_[at] = coder.brick(value, west, south, below_[at]);
  }

 private:
  using Level = std::array<Brick, 64>;
  Level current_{}, below_{};
};

void encodeBricks(BrickCoder<RangeEncoder>& coder, std::span<const PlacedBrick> bricks) {
  BrickLevels levels;
  int32_t nextZ = bricks.front().position().z;
  uint64_t previous = 0;
  while (!bricks.empty()) {
    const int32_t z = bricks.front().position().z;
    uint64_t occupancy = 0;
    size_t count = 0;
    for (; count < bricks.size() && bricks[count].position().z == z; ++count) {
      occupancy |= uint64_t{1} << (bricks[count].place & 63);
    }
    levels.advance(coder.number(z - nextZ) == 0);
    previous = coder.occupancy(occupancy, previous);
    for (const PlacedBrick& brick : bricks.first(count)) levels.code(coder, brick.place & 63, brick.voxels);
    bricks = bricks.subspan(count);
    nextZ = z + 1;
  }
}

/// Fills `bricks`, whose first place gives the lowest height.
void decodeBricks(BrickCoder<RangeDecoder>& coder, std::span<PlacedBrick> bricks, const ByteReader& in) {
  BrickLevels levels;
  uint64_t occupancy = 0;
  for (int64_t z = bricks.front().position().z; !bricks.empty(); ++z) {
    const uint32_t gap = coder.number(0);
    z += gap;
    levels.advance(gap == 0);
    occupancy = coder.occupancy(0, occupancy);
    in.require(z <= kMaxBrickIndex, "a brick is out of range");
    in.require(occupancy != 0 && static_cast<size_t>(std::popcount(occupancy)) <= bricks.size(),
               "its bricks are miscounted");
    for (uint64_t left = occupancy; left != 0; left &= left - 1) {
      const int at = std::countr_zero(left);
      bricks.front() = {static_cast<int32_t>(z * 64 + at), levels.code(coder, at, {})};
      bricks = bricks.subspan(1);
    }
  }
}

void writeGates(ByteWriter& out, std::span<const Gate> gates) {
  out.varint(gates.size());
  int32_t z = 0;
  for (const Gate gate : gates) {
    out.signedVarint(gate.z - z);
    out.u8(static_cast<uint8_t>(gate.side << kTileShift | gate.along));
    z = gate.z;
  }
}

void readGates(ByteReader& in, Vector<Gate>& gates) {
  gates.resize(in.count(2));
  int32_t z = 0;
  for (Gate& gate : gates) {
    z += in.signedBounded(2 * kMaxVoxelIndex);
    in.require(std::abs(z) <= kMaxVoxelIndex + kTileSize, "a gate is out of range");
    const uint8_t place = in.u8();
    gate = {z, static_cast<uint8_t>(place >> kTileShift), static_cast<uint8_t>(place % kTileSize)};
  }
  in.require(std::ranges::is_sorted(gates), "its gates are out of order");
}

void writeSheets(ByteWriter& out, std::span<const Sheet> sheets) {
  out.varint(sheets.size());
  for (const Sheet& sheet : sheets) {
    for (const Int3 values : {sheet.low, sheet.high, sheet.normal}) {
      for (int axis = 0; axis < 3; ++axis) out.signedVarint(values[axis]);
    }
    out.signedVarint(sheet.offset);
  }
}

void readSheets(ByteReader& in, Vector<Sheet>& sheets) {
  sheets.resize(in.bounded(kMaxSheets));
  for (Sheet& sheet : sheets) {
    for (Int3* values : {&sheet.low, &sheet.high, &sheet.normal}) {
      for (int axis = 0; axis < 3; ++axis) (*values)[axis] = in.signedBounded(kMaxVoxelIndex);
    }
    sheet.offset = in.signedVarint();
  }
}

}  // namespace

Chunk encodeColumn(const VoxelColumn& column) {
  Chunk chunk{{kColumnChunk, {column.at.x, column.at.y}}, kChunkRequired};
  ByteWriter out(chunk.payload);
  writeGates(out, column.gates);
  writeSheets(out, column.sheets);
  out.varint(column.layers.size());
  size_t bricks = 0;
  for (const VoxelLayer& layer : column.layers) {
    out.varint(2 * layer.surface.material + (layer.surface.occluder == Occluder::kLocal));
    out.varint(layer.bricks.size());
    out.signedVarint(layer.bricks.front().position().z);
    bricks += layer.bricks.size();
  }
  RangeEncoder encoder(chunk.payload);
  BrickCoder coder(encoder);
  for (const VoxelLayer& layer : column.layers) encodeBricks(coder, layer.bricks);
  encoder.finish();
  while (chunk.payload.size() * kMostBricksPerByte < bricks) out.u8(0);
  return chunk;
}

VoxelColumn decodeColumn(const ChunkId& id, ByteSpan payload, const LevelInfo& level, Memory* memory) {
  ByteReader in(payload, "a COLM chunk");
  VoxelColumn column{
      {id.key[0], id.key[1]}, Vector<VoxelLayer>(memory), Vector<Gate>(memory), Vector<Sheet>(memory)};
  readGates(in, column.gates);
  readSheets(in, column.sheets);
  size_t bricksLeft = payload.size() * kMostBricksPerByte;
  for (size_t left = in.count(3); left > 0; --left) {
    const uint32_t surface = in.bounded(2 * kMaxMaterials);
    in.require(surface / 2 < level.materials.size(), "a material is unknown");
    const uint64_t bricks = in.varint();
    in.require(bricks > 0 && bricks <= bricksLeft, "its bricks are miscounted");
    bricksLeft -= bricks;
    VoxelLayer layer{{static_cast<uint16_t>(surface / 2), surface % 2 ? Occluder::kLocal : Occluder::kGlobal},
                     Vector<PlacedBrick>(bricks, memory)};
    layer.bricks.front().place = 64 * in.signedBounded(kMaxBrickIndex);
    column.layers.push_back(std::move(layer));
  }
  RangeDecoder decoder(in.rest());
  BrickCoder coder(decoder);
  for (VoxelLayer& layer : column.layers) decodeBricks(coder, layer.bricks, in);
  in.require(!decoder.overran(), "it ends early");
  return column;
}

}  // namespace earshot
