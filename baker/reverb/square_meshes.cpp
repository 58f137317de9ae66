#include "baker/reverb/square_meshes.h"

#include <map>

#include "baker/base/support/parallel.h"
#include "baker/reverb/voxel_faces.h"

namespace earshot {
namespace {

/// Small voxels make small columns. A square is never narrower than this, in metres, so that links reach far.
constexpr double kNarrowestSquare = 4.5;
/// What lets more than this through in every band is air.
constexpr float kPassedByAir = 0.9F;

}  // namespace

SquareMeshes::SquareMeshes(const TileJob& job, std::span<const Mover> movers) : job_(job), movers_(movers) {
  while (side() < kNarrowestSquare) ++info_.squareShift;
  for (const Material& material : job.info.materials) {
    info_.absorption.push_back(material.absorption);
    shares_.push_back(sharesOf(material, material.absorption, job.info.threshold));
  }
  gatherSquares();
  parallelFor(squares_.size(), [&](size_t i) { measure(squares_[i]); });
}

void SquareMeshes::gatherSquares() {
  std::map<Int2, Square> found;
  const int shift = info_.squareShift;
  for (uint32_t column = 0; column < job_.level.columns().size(); ++column) {
    found[{job_.at(column).x >> shift, job_.at(column).y >> shift}].columns.push_back(column);
  }
  for (uint32_t mover = 0; mover < movers_.size() && mover <= kMaxPassageMover; ++mover) {
    if (!job_.info.blocks(movers_[mover].surface)) continue;
    for (const TriangleCorners& triangle : movers_[mover].triangles) {
      const CellBox box = cellsAround(snap(triangle, job_.info.voxelSize), kTileShift + shift);
      for (int x = box.low.x; x <= box.high.x; ++x) {
        for (int y = box.low.y; y <= box.high.y; ++y) {
          std::vector<uint32_t>& there = found[{x, y}].movers;
          if (there.empty() || there.back() != mover) there.push_back(mover);
        }
      }
    }
  }
  for (auto& [at, square] : found) {
    square.at = at;
    squares_.push_back(std::move(square));
  }
}

uint32_t SquareMeshes::find(Int2 at) const {
  const auto found = std::ranges::lower_bound(squares_, at, {}, &Square::at);
  return found != squares_.end() && found->at == at ? static_cast<uint32_t>(found - squares_.begin()) : kNone;
}

std::vector<uint32_t> SquareMeshes::within(Int2 low, Int2 high) const {
  std::vector<uint32_t> inside;
  for (int x = low.x; x <= high.x; ++x) {
    auto next = std::ranges::lower_bound(squares_, Int2{x, low.y}, {}, &Square::at);
    for (; next != squares_.end() && next->at <= Int2{x, high.y}; ++next)
      inside.push_back(static_cast<uint32_t>(next - squares_.begin()));
  }
  return inside;
}

bool SquareMeshes::isHeard(Surface surface) const {
  const Bands& passed = shares_[surface.material].passed;
  return job_.info.materials[surface.material].occlusion > job_.info.threshold ||
         *std::min_element(passed.begin(), passed.end()) <= kPassedByAir;
}

std::vector<SquareMeshes::LatticeTriangle> SquareMeshes::gatherTriangles(const Square& square) const {
  std::vector<LatticeTriangle> triangles;
  for (const uint32_t column : square.columns) {
    const ColumnBin& bin = job_.level.columns()[column];
    for (const uint32_t index : bin.triangles) {
      const Surface surface = job_.level.surface(index);
      if (isHeard(surface)) triangles.push_back({job_.level.triangle(index), 1 + surface.material});
    }
    for (size_t i = 0; bin.voxels && i < bin.voxels->layers.size(); ++i) {
      const VoxelLayer& layer = bin.voxels->layers[i];
      if (!isHeard(layer.surface)) continue;
      for (const SnappedTriangle& face : facesOfVoxels(bin.at, layer))
        triangles.push_back({face, 1 + layer.surface.material});
    }
  }
  for (const uint32_t mover : square.movers) {
    for (const TriangleCorners& corners : movers_[mover].triangles) {
      const SnappedTriangle snapped = snap(corners, job_.info.voxelSize);
      const CellBox box = cellsAround(snapped, kTileShift + info_.squareShift);
      if (box.meets({{square.at.x, square.at.y, box.low.z}, {square.at.x, square.at.y, box.high.z}}))
        triangles.push_back({snapped, -1 - int64_t{mover}});
    }
  }
  return triangles;
}

void SquareMeshes::measure(Square& square) const {
  const std::vector<LatticeTriangle> triangles = gatherTriangles(square);
  const int stepShift = kLatticeShift + info_.squareShift - 1;
  static_assert(kAnchorSteps == 2 * kTileSize);
  std::vector<bool> isUsed(shares_.size());
  if (!triangles.empty())
    square.bottom = square.top = static_cast<int32_t>(triangles[0].corners[0].z >> stepShift);
  for (const LatticeTriangle& triangle : triangles) {
    for (const LatticePoint& corner : triangle.corners) {
      square.bottom = std::min(square.bottom, static_cast<int32_t>(corner.z >> stepShift));
      square.top = std::max(square.top, static_cast<int32_t>(corner.z >> stepShift) + 1);
    }
    if (job_.cache.enabled()) square.digest += digestOf(bytesOf(&triangle));
    if (triangle.tag > 0) isUsed[triangle.tag - 1] = true;
  }
  if (!job_.cache.enabled()) return;
  KeyBuilder materials("materials");
  for (size_t i = 0; i < isUsed.size(); ++i) {
    if (isUsed[i]) materials.addAll(shares_[i].reflected).addAll(shares_[i].passed);
  }
  square.materials = materials.key();
}

std::vector<TaggedTriangle> SquareMeshes::trianglesOf(uint32_t index) const {
  const Square& square = squares_[index];
  std::vector<LatticeTriangle> gathered = gatherTriangles(square);
  std::sort(gathered.begin(), gathered.end());
  gathered.erase(std::unique(gathered.begin(), gathered.end()), gathered.end());
  const int64_t side = int64_t{kTileSize} << (kLatticeShift + info_.squareShift);
  const LatticePoint corner{square.at.x * side, square.at.y * side, square.bottom * (side / kAnchorSteps)};
  const double step = job_.info.voxelSize / (1 << kLatticeShift);
  std::vector<TaggedTriangle> triangles(gathered.size());
  for (size_t i = 0; i < gathered.size(); ++i) {
    for (int k = 0; k < 3; ++k)
      triangles[i].corners[k] = (gathered[i].corners[k] - corner).as<double>() * step;
    triangles[i].tag = static_cast<int32_t>(gathered[i].tag);
  }
  return triangles;
}

}  // namespace earshot
