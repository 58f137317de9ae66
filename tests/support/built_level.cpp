#include "tests/support/built_level.h"

#include <map>
#include <set>

#include "formats/column_codec.h"
#include "runtime/core/raster/rasterize.h"
#include "runtime/level/tile/tile.h"
#include "runtime/level/world/moving_thing.h"

namespace earshot {
namespace {

using TileBricks = std::array<Brick, kBricksPerTile>;
using LayeredTiles = std::map<Int3, std::map<Surface, TileBricks>>;

LevelInfo builtLevelInfo(const LayeredTiles& tiles, const Material& curtain) {
  LevelInfo level;
  level.sizeShifts = {2, 1, 0};
  level.materials = {curtain, {"wood", 1, kWoodTransmission}, {"stone", 1, kStoneTransmission}};
  level.storeys = {{1, 29}};
  for (const auto& [at, layers] : tiles) {
    level.low = lowest(level.low, at * kTileSize);
    level.high = highest(level.high, at * kTileSize + Int3{63, 63, 63});
  }
  return level;
}

void addBuiltFace(FaceMask& mask, const LayeredTiles& tiles, Int3 at, int face, const LevelInfo& level) {
  if (!tiles.contains(at)) return;
  for (const auto& [surface, bricks] : tiles.at(at)) {
    for (int place = 0; place < kBricksPerTile && level.blocks(surface); ++place)
      addBrickToFace(mask, face, brickAtPlace(place), bricks[place]);
  }
}

VoxelColumn builtColumn(Int2 at, const LayeredTiles& tiles, const LevelInfo& level) {
  VoxelColumn column{at};
  std::map<Surface, Vector<PlacedBrick>> layers;
  Vector<FaceSpot> spots;
  for (const auto& [tile, surfaces] : tiles) {
    if (tile.x != at.x || tile.y != at.y) continue;
    for (const auto& [surface, bricks] : surfaces) {
      for (int place = 0; place < kBricksPerTile; ++place) {
        if (bricks[place] != Brick{})
          layers[surface].push_back({tile.z * kBricksPerTile + place, bricks[place]});
      }
    }
    for (uint8_t side = 0; side < kBottomFace; ++side) {
      FaceMask solid{};
      addBuiltFace(solid, tiles, tile, side, level);
      addBuiltFace(solid, tiles, acrossFace(tile, side), oppositeFace(side), level);
      findGates(solid, spots);
      for (const FaceSpot spot : spots)
        column.gates.push_back({tile.z * kTileSize + spot.row, side, spot.bit});
    }
  }
  std::ranges::sort(column.gates);
  for (const auto& [surface, bricks] : layers) column.layers.push_back({surface, bricks});
  return column;
}

}  // namespace

BuiltLevel& BuiltLevel::placedBy(const RigidMotion& motion) {
  motion_ = motion;
  return *this;
}

BuiltLevel& BuiltLevel::triangle(const TriangleCorners& corners, Surface surface) {
  triangles_.push_back({motion_.apply(corners[0]), motion_.apply(corners[1]), motion_.apply(corners[2])});
  surfaces_.push_back(surface);
  return *this;
}

BuiltLevel& BuiltLevel::withHeavyCurtains(float occlusion) {
  curtain_ = {"curtain", occlusion, {}};
  return *this;
}

BuiltLevel& BuiltLevel::box(Vec3 low, Vec3 high, Surface surface) {
  for (const TriangleCorners& corners : trianglesOfBox(low, high)) triangle(corners, surface);
  return *this;
}

BuiltLevel& BuiltLevel::door(const char* name, Vec3 low, Vec3 high) {
  const auto triangles = trianglesOfBox(low, high);
  movers_.push_back({name, kWoodSurface, {triangles.begin(), triangles.end()}});
  return *this;
}

BuiltLevel& BuiltLevel::wallWithDoorways(Vec3 low, Vec3 high,
                                         std::initializer_list<std::array<double, 2>> doorways) {
  for (const auto& [from, to] : doorways) {
    box(low, {high.x, from, high.z}).box({low.x, from, low.z + 2.1}, {high.x, to, high.z});
    low.y = to;
  }
  return box(low, high);
}

Bytes BuiltLevel::file() const {
  LayeredTiles tiles;
  for (size_t i = 0; i < triangles_.size(); ++i) {
    const SnappedTriangle snapped = snap(triangles_[i], 0.1);
    const CellBox around = cellsAround(snapped, kTileShift);
    for (int z = around.low.z; z <= around.high.z; ++z) {
      for (int y = around.low.y; y <= around.high.y; ++y) {
        for (int x = around.low.x; x <= around.high.x; ++x)
          rasterizeTriangle(snapped, {x, y, z}, tiles[{x, y, z}][surfaces_[i]]);
      }
    }
  }
  const LevelInfo level = builtLevelInfo(tiles, curtain_);
  std::vector<Chunk> chunks{encodeLevelInfo(level)};
  std::set<Int2> columns;
  for (const auto& [at, layers] : tiles) columns.insert({at.x, at.y});
  for (const Int2 at : columns) chunks.push_back(encodeColumn(builtColumn(at, tiles, level)));
  for (size_t i = 0; i < movers_.size(); ++i) chunks.push_back(encodeMover(movers_[i], static_cast<int>(i)));
  return writeContainer(chunks, heapMemory());
}

BuiltLevel twoRooms() {
  return BuiltLevel().box({0, 0, 0}, {10, 5, 3}).wallWithDoorways({4.95, 0, 0}, {5.05, 5, 3}, {{3.55, 4.45}});
}

Vec3 seededPoint(std::mt19937& random, Vec3 low, Vec3 high) {
  for (int axis = 0; axis < 3; ++axis)
    low[axis] += (high[axis] - low[axis]) * static_cast<double>(random()) / 4294967296.0;
  return low;
}

BuiltLevel seededClutter(unsigned seed) {
  std::mt19937 random(seed);
  const Vec3 reach{1.7, 1.7, 1.7};
  BuiltLevel level;
  for (int i = 0; i < 14; ++i) {
    const Vec3 centre = seededPoint(random, -reach, reach), axis = seededPoint(random, -reach, reach);
    Vec3 half = seededPoint(random, {0.3, 0.3, 0.3}, {1.3, 1.3, 1.3});
    if (i % 3 != 0) half[i % 4 % 3] = 0.02;
    level.placedBy(RigidMotion::about({}, axis, i % 2 ? 0 : 50 * axis.x, centre)).box(-half, half);
  }
  level.placedBy({});
  const Vec3 far{kClutterReach, kClutterReach, kClutterReach};
  for (int i = 0; i < 3; ++i)
    level.triangle(
        {seededPoint(random, -far, far), seededPoint(random, -far, far), seededPoint(random, -far, far)});
  return level;
}

}  // namespace earshot
