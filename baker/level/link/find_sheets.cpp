#include "baker/level/link/find_sheets.h"

#include <map>

namespace earshot {
namespace {

/// In faces of a voxel. Smaller triangles are trim, and smaller planes are not worth their bytes.
constexpr double kLeastTriangleArea = 4;
constexpr int64_t kLeastSheetArea = 50;

struct CoplanarTriangles {
  int64_t area = 0;
  CellBox voxels;
};

/// The plane of a triangle, with its normal's sign fixed, so that both windings give the same.
std::pair<Int3, int64_t> planeOf(const SnappedTriangle& triangle, Vec3 normal, Int2 column) {
  const auto rounded = [](Vec3 v) { return floorToInt(v * kSheetNormalScale + Vec3{0.5, 0.5, 0.5}); };
  const Int3 whole = std::max(rounded(normal), rounded(-normal));
  const LatticePoint corner = LatticePoint{column.x, column.y, 0} * (kTileSize << kLatticeShift);
  // Far from the column, the rounded normal would tilt the plane away from where the triangle is.
  const double middle = (kTileSize << kLatticeShift) / 2.0;
  const Vec3 first = (*std::ranges::min_element(triangle) - corner).as<double>();
  const Vec3 near{middle, middle, static_cast<double>(triangle[0].z + triangle[1].z + triangle[2].z) / 3};
  const Vec3 onPlane = near - normal * dot(near - first, normal);
  return {whole, std::llround(dot(onPlane, whole.as<double>()) / kSheetNormalScale * kSheetOffsetScale /
                              (1 << kLatticeShift))};
}

}  // namespace

Vector<Sheet> findSheets(const BinnedLevel& level, const ColumnBin& bin, const LevelInfo& info) {
  const Int3 corner{bin.at.x * kTileSize, bin.at.y * kTileSize, 0};
  std::map<std::pair<Int3, int64_t>, CoplanarTriangles> planes;
  for (const uint32_t index : bin.triangles) {
    const SnappedTriangle triangle = level.triangle(index);
    const Vec3 normal =
        cross((triangle[1] - triangle[0]).as<double>(), (triangle[2] - triangle[0]).as<double>());
    const double area = length(normal) / (2 << 2 * kLatticeShift);
    if (area < kLeastTriangleArea || !info.blocks(level.surface(index))) continue;
    const CellBox voxels = cellsAround(triangle, 0);
    CoplanarTriangles& known =
        planes.try_emplace(planeOf(triangle, unitOr(normal, {}), bin.at), CoplanarTriangles{0, voxels})
            .first->second;
    known.area += static_cast<int64_t>(std::min(area, 1.0 * kTileSize * kTileSize));
    known.voxels = {lowest(known.voxels.low, voxels.low), highest(known.voxels.high, voxels.high)};
  }

  std::vector<std::pair<int64_t, Sheet>> ranked;
  for (const auto& [plane, triangles] : planes) {
    if (triangles.area < kLeastSheetArea) continue;
    const auto inColumn = [&](Int3 voxel) {
      return lowest(highest(voxel - corner, Int3{0, 0, -kMaxVoxelIndex}),
                    Int3{kTileSize - 1, kTileSize - 1, kMaxVoxelIndex});
    };
    ranked.emplace_back(-triangles.area, Sheet{inColumn(triangles.voxels.low),
                                               inColumn(triangles.voxels.high), plane.first, plane.second});
  }
  std::ranges::sort(ranked);
  Vector<Sheet> sheets(std::min(ranked.size(), kMaxSheets));
  for (size_t i = 0; i < sheets.size(); ++i) sheets[i] = ranked[i].second;
  std::ranges::sort(sheets);
  return sheets;
}

}  // namespace earshot
