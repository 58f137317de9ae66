#pragma once

#include <vector>

#include "earshot/level.h"
#include "earshot/scene.hpp"

namespace earshot::api {

/// Calls a C function whose last parameters are a struct with a struct_size, and an EarshotError*.
template <class Struct, class Function, class... Arguments>
Struct filledBy(Function function, Arguments... arguments) {
  Struct filled{};
  filled.struct_size = sizeof filled;
  call(function, arguments..., &filled);
  return filled;
}

/// Reads a scene's level. It owns nothing, and unlike the C functions, it allocates what it returns.
class LevelReader {
 public:
  explicit LevelReader(const Scene& scene, const EarshotWorld* world = nullptr)
      : scene_(scene.get()), world_(world) {}

  EarshotLevelDetails details() const { return filledBy<EarshotLevelDetails>(earshot_level_details, scene_); }
  EarshotStorey storey(uint32_t index) const {
    return filledBy<EarshotStorey>(earshot_level_storey, scene_, index);
  }
  EarshotMaterial material(uint32_t index) const {
    return filledBy<EarshotMaterial>(earshot_level_material, scene_, index);
  }

  EarshotGrid gridAround(EarshotVec3 centre, double reach, uint32_t shift = 0) const {
    EarshotGrid grid{};
    call(earshot_level_grid_around, scene_, centre, reach, shift, &grid);
    return grid;
  }

  std::vector<uint8_t> voxels(const EarshotGrid& grid) const {
    std::vector<uint8_t> cells(size_t{grid.count[0]} * grid.count[1] * grid.count[2]);
    call(earshot_level_voxels, scene_, world_, &grid, cells.data(), nullptr, cells.size());
    return cells;
  }

  std::vector<uint8_t> map(uint32_t storey, const EarshotGrid& grid) const {
    std::vector<uint8_t> cells(size_t{grid.count[0]} * grid.count[1]);
    call(earshot_level_map, scene_, world_, storey, &grid, cells.data(), cells.size());
    return cells;
  }

  std::vector<EarshotMoverId> movers(const EarshotGrid& grid) const {
    uint32_t count = 0;
    call(earshot_level_movers, scene_, world_, &grid, nullptr, 0U, &count);
    std::vector<EarshotMoverId> ids(count);
    call(earshot_level_movers, scene_, world_, &grid, ids.data(), count, &count);
    return ids;
  }

  EarshotMoverMesh mover(EarshotMoverId id) const {
    return filledBy<EarshotMoverMesh>(earshot_level_mover_mesh, scene_, world_, id, nullptr, 0U);
  }

  /// Three for each triangle.
  std::vector<EarshotVec3> moverCorners(EarshotMoverId id) const {
    const uint32_t triangles = mover(id).triangle_count;
    std::vector<EarshotVec3> corners(size_t{3} * triangles);
    filledBy<EarshotMoverMesh>(earshot_level_mover_mesh, scene_, world_, id, corners.data(), triangles);
    return corners;
  }

 private:
  const EarshotScene* scene_;
  const EarshotWorld* world_;
};

}  // namespace earshot::api
