#include <fstream>

#include <fmt/core.h>
#include <openvdb/io/Stream.h>
#include <openvdb/openvdb.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/input/helpers/vdb/grids.h"
#include "baker/input/helpers/vdb/resampler.h"

namespace earshot {
namespace {

/// Fog thinner than this share of the grid's densest is air. It is low because fog made from a mesh fades
/// in over three voxels, which a thin wall does not have.
constexpr double kThinnestFog = 0.01;
/// Grids of masks and of plain walls compress this well.
constexpr uint64_t kLikelyVdbCompression = 20;

Int3 fromCoord(const openvdb::Coord& at) { return {at.x(), at.y(), at.z()}; }

std::string textMetadata(const openvdb::GridBase& grid, const char* key) {
  const openvdb::Metadata::ConstPtr value = grid[key];
  return value ? value->str() : "";
}

Affine indexToLevel(const openvdb::GridBase& grid, const VdbMessage& request) {
  const auto world = [&](double x, double y, double z) {
    const openvdb::Vec3d point = grid.indexToWorld(openvdb::Vec3d(x, y, z));
    return Vec3{point.x(), point.y(), point.z()};
  };
  const Vec3 origin = world(0, 0, 0);
  const UpAxis declared = textMetadata(grid, kUpAxisKey) == "z" ? UpAxis::kZ : UpAxis::kY;
  return Affine::scaling(request.scale / request.voxelSize) * Affine::from(request.up.value_or(declared)) *
         Affine{world(1, 0, 0) - origin, world(0, 1, 0) - origin, world(0, 0, 1) - origin, origin};
}

/// A mask whose active voxels are all false counts by its shape alone.
template <class Grid>
void addFog(const Grid& grid, Resampler& resampler) {
  double densest = 0;
  for (auto value = grid.cbeginValueOn(); value; ++value) densest = std::max<double>(densest, *value);
  const bool isShapeAlone = densest == 0 && std::is_same_v<typename Grid::ValueType, bool>;
  for (auto value = grid.cbeginValueOn(); value; ++value) {
    const openvdb::CoordBBox box = value.getBoundingBox();
    if (isShapeAlone || *value > kThinnestFog * densest)
      resampler.addBox(fromCoord(box.min()), fromCoord(box.max()));
  }
}

/// Only the surface is solid, as with a mesh: the inside of a building's level set may well be its rooms.
template <class Grid>
void addLevelSetSurface(const Grid& grid, Resampler& resampler) {
  const double half = 0.5001 * grid.voxelSize()[0];
  const auto others = grid.getConstAccessor();
  for (auto value = grid.cbeginValueOn(); value; ++value) {
    const openvdb::Coord at = value.getCoord();
    bool isSurface = std::abs(*value) <= half;
    // The values need not be true distances.
    for (int side = 0; side < 6 && !isSurface && *value < 0; ++side) {
      openvdb::Coord beside = at;
      beside[side / 2] += side % 2 ? 1 : -1;
      isSurface = others.getValue(beside) > half;
    }
    if (isSurface && value.isVoxelValue()) resampler.addBox(fromCoord(at), fromCoord(at));
  }
}

template <class Grid>
bool addIfOfType(const openvdb::GridBase& base, Resampler& resampler) {
  if (base.type() != Grid::gridType()) return false;
  const auto& grid = static_cast<const Grid&>(base);
  if constexpr (std::is_floating_point_v<typename Grid::ValueType>) {
    const bool isUnlabelled = grid.getGridClass() == openvdb::GRID_UNKNOWN;
    if (grid.getGridClass() == openvdb::GRID_LEVEL_SET || (isUnlabelled && grid.background() > 0)) {
      addLevelSetSurface(grid, resampler);
      return true;
    }
  }
  addFog(grid, resampler);
  return true;
}

void readGridVoxels(const openvdb::GridBase& grid, const VdbMessage& request, WorkAllowance& allowance,
                    GridVoxels& set) {
  if (!grid.transform().isLinear()) {
    set.whyUnread = "is laid out along a camera's view";
    return;
  }
  const openvdb::CoordBBox bounds = grid.evalActiveVoxelBoundingBox();
  if (bounds.empty()) return;
  Resampler resampler(indexToLevel(grid, request));
  const double voxels =
      resampler.checkLimits(fromCoord(bounds.min()), fromCoord(bounds.max()),
                            static_cast<double>(grid.activeVoxelCount()), request.voxelSize);
  allowance.grantFor(static_cast<uint64_t>(voxels / 8));
  const bool isScalar =
      addIfOfType<openvdb::FloatGrid>(grid, resampler) || addIfOfType<openvdb::DoubleGrid>(grid, resampler) ||
      addIfOfType<openvdb::BoolGrid>(grid, resampler) || addIfOfType<openvdb::MaskGrid>(grid, resampler) ||
      addIfOfType<openvdb::Int32Grid>(grid, resampler);
  if (!isScalar)
    set.whyUnread = fmt::format("holds {} values, and is no mask, fog or level set", grid.valueType());
  set.bricks = resampler.bricks();
}

/// As a stream that throws at its end, as OpenVDB itself reads on past it.
openvdb::GridPtrVec loadGrids(const std::filesystem::path& file) try {
  openvdb::initialize();
  std::ifstream stream(file, std::ios::binary);
  stream.exceptions(std::ios::failbit);
  return *openvdb::io::Stream(stream, false).getGrids();
} catch (const std::ios::failure&) {
  throw std::runtime_error("is cut short, or is not an OpenVDB file");
} catch (const openvdb::Exception& fault) {
  throw std::runtime_error(fmt::format("cannot be read as an OpenVDB file ({})", toUtf8(fault.what())));
}

}  // namespace

std::vector<GridVoxels> readGrids(const std::filesystem::path& file, const VdbMessage& request,
                                  WorkAllowance& allowance) {
  allowance.grantFor(kLikelyVdbCompression * std::filesystem::file_size(file));
  const openvdb::GridPtrVec grids = loadGrids(file);
  const bool hasOurFinest = std::ranges::any_of(grids, [](const openvdb::GridBase::Ptr& grid) {
    return textMetadata(*grid, kGridRoleKey) == "global";
  });

  std::vector<GridVoxels> sets;
  for (const openvdb::GridBase::Ptr& grid : grids) {
    const std::string role = textMetadata(*grid, kGridRoleKey);
    if (hasOurFinest && role == "derived") continue;
    GridVoxels& set = sets.emplace_back();
    set.name = toUtf8(grid->getName());
    set.occluder = role == "global"  ? Occluder::kGlobal
                   : role == "local" ? Occluder::kLocal
                                     : Occluder::kJudged;
    const auto matches = [&](const std::string& pattern) { return matchesGlob(pattern, set.name); };
    if (std::ranges::none_of(request.ignore, matches)) readGridVoxels(*grid, request, allowance, set);
  }
  return sets;
}

}  // namespace earshot
