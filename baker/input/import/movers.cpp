#include "baker/input/import/movers.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// Metres. A "door" of several nodes that is wider than this is more likely a group of doors.
constexpr double kWidestLikelyDoor = 5;

using MoverParts = std::vector<const PlacedMesh*>;

std::vector<MoverParts> partsByMover(const std::vector<PlacedMesh>& placements) {
  std::vector<MoverParts> movers;
  std::map<const ModelNode*, size_t> indexOf;
  for (const PlacedMesh& placed : placements) {
    if (!placed.moverNode) continue;
    const auto [found, isNew] = indexOf.try_emplace(placed.moverNode, movers.size());
    if (isNew) movers.emplace_back();
    movers[found->second].push_back(&placed);
  }
  return movers;
}

/// A mover has one surface: that which covers most of it.
Surface mainSurface(const MoverParts& parts, const SurfaceTable& surfaces) {
  std::map<Surface, double> areas;
  for (const PlacedMesh* part : parts) {
    double& area = areas[surfaces.surfaceFor(part->verdict)];
    for (const auto& corners : part->mesh->triangles) {
      const Vec3 first = part->vertex(corners[0]);
      area += length(cross(part->vertex(corners[1]) - first, part->vertex(corners[2]) - first));
    }
  }
  return std::ranges::max_element(areas, {}, [](const auto& entry) { return entry.second; })->first;
}

std::vector<TriangleCorners> moverTriangles(const MoverParts& parts) {
  std::vector<TriangleCorners> triangles;
  for (const PlacedMesh* part : parts) {
    if (triangles.size() + part->mesh->triangles.size() > kMaxMoverTriangles) {
      throw UserError(*part->file,
                      fmt::format("\"{}\" has more than {} triangles, the limit for what moves. "
                                  "Name a simpler stand-in, or leave it out of doors and movers.",
                                  part->moverNode->name, kMaxMoverTriangles));
    }
    appendTriangles(*part, triangles);
  }
  return triangles;
}

void checkMoverSize(const PlacedMesh& part, const Extent& extent, double voxelSize) {
  const Int3 spare{2, 2, 2};
  const Int3 low = (floorToInt(extent.low / voxelSize) - spare) >> kTileShift;
  const Int3 high = (floorToInt(extent.high / voxelSize) + spare) >> kTileShift;
  const Vec3 tiles = (high - low + Int3{1, 1, 1}).as<double>();
  if (tiles.x * tiles.y * tiles.z <= kMaxMoverTiles) return;
  throw UserError(*part.file,
                  fmt::format("\"{}\" is {:.0f} m across, too large to move (the limit is {} tiles of "
                              "{:g} m). Leave it out of doors and movers.",
                              part.moverNode->name, extent.longest(), kMaxMoverTiles, kTileSize * voxelSize));
}

}  // namespace

void appendTriangles(const PlacedMesh& placed, std::vector<TriangleCorners>& triangles) {
  for (const auto& corners : placed.mesh->triangles) {
    triangles.push_back({placed.vertex(corners[0]), placed.vertex(corners[1]), placed.vertex(corners[2])});
  }
}

std::vector<Mover> gatherMovers(const std::vector<PlacedMesh>& placements, const SurfaceTable& surfaces,
                                const BakeSettings& settings, std::vector<std::string>& warnings) {
  std::vector<Mover> movers;
  std::map<std::string, int> uses;
  for (const MoverParts& parts : partsByMover(placements)) {
    const PlacedMesh& first = *parts.front();
    const std::vector<TriangleCorners> triangles = moverTriangles(parts);
    Extent extent;
    for (const TriangleCorners& corners : triangles) {
      for (const Vec3 corner : corners) extent.add(corner);
    }
    checkMoverSize(first, extent, settings.voxelSizes.back());
    Surface surface = mainSurface(parts, surfaces);
    if (surface.occluder == Occluder::kJudged) {
      surface.occluder =
          !first.isDoor && extent.width() < settings.localSize ? Occluder::kLocal : Occluder::kGlobal;
    }

    const std::string& given = first.moverNode->name;
    std::string name = given;
    while (uses[name]++ > 0) name = fmt::format("{}#{}", given, uses[given]);
    if (name != given) {
      warnings.push_back(fmt::format("{}: another mover is named \"{}\", so this one is baked as \"{}\"",
                                     first.file->string(), given, name));
    }
    if (first.isDoor && first.node != parts.back()->node && extent.width() > kWidestLikelyDoor) {
      warnings.push_back(
          fmt::format("{}: \"{}\" is {:.0f} m wide and moves as one door. If it is a group of "
                      "doors, use a pattern that matches only its members.",
                      first.file->string(), name, extent.width()));
    }
    movers.push_back({String(name), surface, {triangles.begin(), triangles.end()}});
  }
  return movers;
}

}  // namespace earshot
