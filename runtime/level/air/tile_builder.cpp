#include "runtime/level/air/tile_builder.h"

#include "formats/format_error.h"
#include "runtime/level/air/tile_bounds.h"

namespace earshot {
namespace {

/// Four slots for each brick of a tile, so that few repeats are missed.
constexpr int kBrickHashBits = 11;

void spreadIntoRows(const Tile& tile, VoxelRows& rows) {
  rows.fill(0);
  for (int place = 0; place < kBricksPerTile; ++place) {
    if (tile.blocking[place] == 0) continue;
    const Int3 corner = brickAtPlace(place) * kBrickSize;
    uint64_t* row = &rows[corner.z * kTileSize + corner.y];
    for (const uint64_t slice : tile.blockingAt(place)) {
      if (slice != 0) {
        for (int y = 0; y < kBrickSize; ++y) row[y] |= ((slice >> (8 * y)) & 0xFF) << corner.x;
      }
      row += kTileSize;
    }
  }
}

}  // namespace

TileBuilder::TileBuilder(const LevelInfo& level, Memory* memory)
    : level_(level), bricks_(memory), recent_(memory), patches_(memory), gates_(memory), mapper_(memory) {
  reset();
}

void TileBuilder::reset() {
  bricks_.assign(1, Brick{});
  recent_.assign(1 << kBrickHashBits, 0);
  patches_.clear();
}

uint16_t TileBuilder::intern(const Brick& brick) {
  uint64_t hash = 0;
  for (const uint64_t slice : brick) hash = (hash ^ slice ^ (hash >> 29)) * 0x9E3779B97F4A7C15;
  uint16_t& known = recent_[hash >> (64 - kBrickHashBits)];
  if (bricks_[known] == brick) return known;
  if (bricks_.size() > UINT16_MAX) throw FormatError("a tile holds more than 65,535 different bricks");
  bricks_.push_back(brick);
  return known = static_cast<uint16_t>(bricks_.size() - 1);
}

void TileBuilder::add(int place, Surface surface, const Brick& voxels) {
  if (voxels != Brick{}) patches_.push_back({static_cast<uint16_t>(place), intern(voxels), surface});
}

void TileBuilder::merge(uint16_t& into, uint16_t brick) {
  if (into == 0) {
    into = brick;
    return;
  }
  Brick both = bricks_[into];
  for (int z = 0; z < kBrickSize; ++z) both[z] |= bricks_[brick][z];
  into = intern(both);
}

void TileBuilder::storeVoxels(Tile& tile) {
  const auto byPlace = [](const SurfacePatch& a, const SurfacePatch& b) { return a.place < b.place; };
  if (!std::ranges::is_sorted(patches_, byPlace)) std::ranges::sort(patches_, byPlace);
  for (const SurfacePatch& patch : patches_) {
    if (level_.blocks(patch.surface)) {
      tile.hasBlocking = true;
      merge(tile.blocking[patch.place], patch.brick);
    } else {
      tile.dulling.resize(kBricksPerTile);
      merge(tile.dulling[patch.place], patch.brick);
    }
  }
  tile.bricks = bricks_;
  tile.patches = patches_;
  reset();
}

void TileBuilder::mapAir(Tile& tile, const ByFace<FaceSpot>& gates) {
  spreadIntoRows(tile, mapper_.solid());
  tile.air = mapper_.map(gates);
}

std::span<const FaceSpot> TileBuilder::gatesBetween(const Tile& tile, int face, const Tile& beyond) {
  FaceMask solid{};
  tile.addToFace(solid, face);
  beyond.addToFace(solid, oppositeFace(face));
  findGates(solid, gates_);
  return gates_;
}

void buildOpenAir(Tile& tile) {
  tile.isOpenAir = true;
  tile.bricks.resize(1);
  tile.air.boxes.push_back({kWholeTile});
  tile.air.faceBoxes.push_back(0);
  tile.air.members.emplace_back();
  tile.air.cells.push_back({.faces = (1 << kFaceCount) - 1});
  tile.air.clearance.push_back(kTileSize);
  for (int face = 0; face < kFaceCount; ++face) {
    tile.air.facePortals.add({{wholeFace(face)}, 0, 1});
    tile.air.facePortals.close(face);
  }
}

}  // namespace earshot
