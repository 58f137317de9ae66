#include <bit>
#include <cassert>

#include "earshot/level.h"
#include "runtime/api/cell_grid.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"

using namespace earshot;

namespace {

const LevelInfo& levelToRead(const EarshotScene* scene) {
  requireArgument(scene, "the scene is NULL");
  if (!scene->scene.hasLevel()) throw Failure(EARSHOT_NOT_FOUND, "the file holds no level");
  return scene->scene.level();
}

const World& worldToRead(const EarshotScene* scene, const EarshotWorld* world) {
  levelToRead(scene);
  const World* found = worldOf(*scene, world);
  requireArgument(found, kWrongWorld);
  return *found;
}

LevelView viewToRead(const EarshotScene* scene, const EarshotWorld* world, const EarshotGrid* grid) {
  requireArgument(grid, "the grid is NULL");
  if (grid->without_movers) return {levelToRead(scene), scene->scene.columns()};
  return worldToRead(scene, world).view();
}

template <class Item>
const Item& numbered(const Vector<Item>& items, uint32_t index, const char* noun) {
  if (index >= items.size()) throw Failure(EARSHOT_NOT_FOUND, "the level has no %s %u", noun, index);
  return items[index];
}

void countTile(const Tile& tile, EarshotLevelDetails& details) {
  ++details.tile_count;
  for (const SurfacePatch& patch : tile.patches) {
    int voxels = 0;
    for (const uint64_t slice : tile.bricks[patch.brick]) voxels += std::popcount(slice);
    details.solid_voxels += voxels;
    if (patch.surface.occluder == Occluder::kLocal) details.local_voxels += voxels;
  }
}

}  // namespace

EarshotResult earshot_level_details(const EarshotScene* scene, EarshotLevelDetails* details,
                                    EarshotError* error) {
  return guarded(error, [&] {
    const LevelInfo& level = levelToRead(scene);
    requireArgument(isSized(details), kUnsized);
    EarshotLevelDetails filled{.threshold = level.threshold};
    assert(level.sizeShifts.size() <= std::size(filled.voxel_sizes));
    for (const uint8_t shift : level.sizeShifts)
      filled.voxel_sizes[filled.size_count++] = level.voxelSize * (1 << shift);
    filled.has_maps = !scene->scene.maps().empty();
    filled.mapped_size_count = static_cast<uint32_t>(scene->scene.maps().completeSizes());
    const ColumnTable& columns = scene->scene.columns();
    const ColumnTable::Reading reading(columns);
    for (uint32_t index = 0; index < columns.entries().size(); ++index) {
      const Column* column = columns.loaded(index);
      if (!column) continue;
      for (const int32_t height : column->heights()) countTile(*column->tileAt(height), filled);
    }
    deliver(filled, details);
  });
}

EarshotResult earshot_level_storey(const EarshotScene* scene, uint32_t index, EarshotStorey* storey,
                                   EarshotError* error) {
  return guarded(error, [&] {
    const LevelInfo& level = levelToRead(scene);
    requireArgument(isSized(storey), kUnsized);
    const Storey band = numbered(level.storeys, index, "storey");
    deliver({0, band.bottom * level.voxelSize, band.top * level.voxelSize}, storey);
  });
}

EarshotResult earshot_level_material(const EarshotScene* scene, uint32_t index, EarshotMaterial* material,
                                     EarshotError* error) {
  return guarded(error, [&] {
    const Material& baked = numbered(levelToRead(scene).materials, index, "material");
    requireArgument(isSized(material), kUnsized);
    EarshotMaterial filled{0, baked.name.c_str(), baked.occlusion};
    std::ranges::copy(baked.transmission, filled.transmission);
    std::ranges::copy(baked.absorption, filled.absorption);
    deliver(filled, material);
  });
}

EarshotResult earshot_level_grid_around(const EarshotScene* scene, EarshotVec3 centre, double reach,
                                        uint32_t shift, EarshotGrid* grid, EarshotError* error) {
  return guarded(error, [&] {
    requireArgument(grid, "the grid is NULL");
    *grid = gridAround(fromC(centre), reach, shift, levelToRead(scene).voxelSize);
  });
}

EarshotResult earshot_level_voxels(const EarshotScene* scene, const EarshotWorld* world,
                                   const EarshotGrid* grid, uint8_t* cells, uint16_t* materials,
                                   size_t capacity, EarshotError* error) {
  return guarded(error, [&] {
    const LevelView view = viewToRead(scene, world, grid);
    CellGrid(*grid).readVoxels(view, cells, materials, capacity);
  });
}

EarshotResult earshot_level_map(const EarshotScene* scene, const EarshotWorld* world, uint32_t storey,
                                const EarshotGrid* grid, uint8_t* cells, size_t capacity,
                                EarshotError* error) {
  return guarded(error, [&] {
    const LevelView view = viewToRead(scene, world, grid);
    numbered(view.level().storeys, storey, "storey");
    CellGrid(*grid).readMap(scene->scene, view, storey, cells, capacity);
  });
}

EarshotResult earshot_level_movers(const EarshotScene* scene, const EarshotWorld* world,
                                   const EarshotGrid* grid, EarshotMoverId* movers, uint32_t capacity,
                                   uint32_t* count, EarshotError* error) {
  return guarded(error, [&] {
    requireArgument(grid && count && (movers || capacity == 0), "the grid, the list or the count is NULL");
    const CellBox voxels = CellGrid(*grid).voxels();
    *count = 0;
    for (const MovingThing& thing : worldToRead(scene, world).things()) {
      if (!thing.state.voxels.meets(voxels)) continue;
      if (*count < capacity) movers[*count] = thing.id;
      ++*count;
    }
  });
}

EarshotResult earshot_level_mover_mesh(const EarshotScene* scene, const EarshotWorld* world,
                                       EarshotMoverId mover, EarshotVec3* corners, uint32_t capacity,
                                       EarshotMoverMesh* mesh, EarshotError* error) {
  return guarded(error, [&] {
    requireArgument(isSized(mesh), kUnsized);
    requireArgument(corners || capacity == 0, "the corners are NULL");
    const MovingThing& thing = worldToRead(scene, world).thing(mover);
    const auto triangles = static_cast<uint32_t>(thing.triangles.size());
    for (const TriangleCorners& triangle : std::span(thing.triangles).first(std::min(triangles, capacity))) {
      for (const Vec3 corner : triangle) *corners++ = toC(thing.state.motion.apply(corner));
    }
    EarshotMoverRole role =
        thing.surface.occluder == Occluder::kLocal ? EARSHOT_MOVER_LOCAL : EARSHOT_MOVER_GLOBAL;
    if (thing.isHole) role = EARSHOT_MOVER_HOLE;
    deliver({0, thing.name, role, thing.surface.material, thing.state.openness, triangles}, mesh);
  });
}
