#include <bit>
#include <sstream>

#include <fmt/core.h>
#include <openvdb/openvdb.h>

#include "baker/input/helpers/vdb/grids.h"

namespace earshot {
namespace {

/// io::Stream leaves out the offsets by which other programs load one grid of many.
class SeekableVdbWriter : public openvdb::io::Archive {
 public:
  Bytes bytesOf(const openvdb::GridPtrVec& grids) const {
    std::ostringstream stream;
    write(stream, grids, true);
    return {stream.view().begin(), stream.view().end()};
  }
};

/// OpenVDB puts a voxel's centre on its index; ours has its corner there.
openvdb::math::Transform::Ptr gridTransform(double size, UpAxis up) {
  const double half = size / 2;
  return openvdb::math::Transform::createLinearTransform(
      up == UpAxis::kZ
          ? openvdb::Mat4d(size, 0., 0., 0., 0., size, 0., 0., 0., 0., size, 0., half, half, half, 1.)
          : openvdb::Mat4d(size, 0., 0., 0., 0., 0., -size, 0., 0., size, 0., 0., half, half, -half, 1.));
}

template <class Visit>
void forEachCoarseVoxel(const GridVoxels& set, int shift, Visit visit) {
  for (const BrickAt& brick : set.bricks) {
    for (int z = 0; z < kBrickSize; ++z) {
      for (uint64_t bits = brick.voxels[z]; bits != 0; bits &= bits - 1) {
        const int bit = std::countr_zero(bits);
        const Int3 voxel = (brick.position * kBrickSize + Int3{bit & 7, bit >> 3, z}) >> shift;
        visit(openvdb::Coord(voxel.x, voxel.y, voxel.z));
      }
    }
  }
}

void addGridsOfSize(const VdbMessage& request, int shift, openvdb::GridPtrVec& grids) {
  const auto occlusion = openvdb::FloatGrid::create();
  const auto global = openvdb::BoolGrid::create(), local = openvdb::BoolGrid::create();
  for (const GridVoxels& set : request.sets) {
    auto values = occlusion->getAccessor();
    auto mask = (set.occluder == Occluder::kGlobal ? global : local)->getAccessor();
    forEachCoarseVoxel(set, shift, [&](const openvdb::Coord& voxel) {
      values.setValue(voxel, std::max(values.getValue(voxel), set.occlusion));
      mask.setValue(voxel, true);
    });
  }
  occlusion->setGridClass(openvdb::GRID_FOG_VOLUME);

  const double size = std::ldexp(request.voxelSize, shift);
  const UpAxis up = request.up.value_or(UpAxis::kZ);
  const auto add = [&](const openvdb::GridBase::Ptr& grid, const std::string& kind, bool isLevel) {
    grid->setName(fmt::format("{}_{:.0f}mm", kind, 1000 * size));
    grid->setCreator("Earshot " EARSHOT_VERSION);
    grid->setTransform(gridTransform(size, up));
    grid->insertMeta(kUpAxisKey, openvdb::StringMetadata(up == UpAxis::kZ ? "z" : "y"));
    grid->insertMeta(kGridRoleKey, openvdb::StringMetadata(isLevel ? kind : "derived"));
    grids.push_back(grid);
  };
  add(occlusion, "occlusion", false);
  add(global, "global", shift == 0);
  add(local, "local", shift == 0);
}

}  // namespace

Bytes writeGrids(const VdbMessage& request) {
  openvdb::initialize();
  openvdb::GridPtrVec grids;
  // The finest first, as viewers show the first grid.
  for (auto shift = request.sizeShifts.rbegin(); shift != request.sizeShifts.rend(); ++shift) {
    addGridsOfSize(request, *shift, grids);
  }
  return SeekableVdbWriter().bytesOf(grids);
}

}  // namespace earshot
