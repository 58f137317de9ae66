#pragma once

#include "runtime/core/arena.h"
#include "runtime/level/scene/scene.h"
#include "runtime/level/world/tile_rebuilder.h"

namespace earshot {

/// A scene with its movers where the game has put them. A change that fails throws Failure and changes
/// nothing.
class World {
 public:
  World(const Scene& scene, size_t mostAdded, size_t reserve, Memory* memory);

  const Scene& scene() const { return scene_; }
  LevelView view() const { return {scene_.level(), scene_.columns(), &rebuilder_.overlay()}; }
  /// view() has the movers that are ajar open. Laid over it, this has them shut.
  const TileOverlay& ajarShut() const { return ajarRebuilder_.overlay(); }
  /// Sorted by id.
  std::span<const MovingThing> things() const { return things_; }
  const MovingThing& thing(uint32_t id) const;
  bool hasAjarThings() const { return ajarCount_ > 0; }

  /// Counts the changes to movers.
  uint64_t revision() const { return revision_; }
  /// Changes whenever streamed tiles come or go.
  uint64_t streamRevision() const { return scene_.columns().revision() + followCount_; }
  /// Whether a change after `revision` may lie on a path between two points that is no longer than `longest`.
  bool hasChangedNear(uint64_t revision, Vec3 first, Vec3 second, double longest) const;
  /// The voxels round all movers that stand otherwise in another world of the scene. Nothing if none does.
  std::optional<CellBox> differenceFrom(const World& other) const;
  /// Whether a path between two points that is no longer than `longest` may touch these voxels.
  bool mayLieOnPath(const CellBox& voxels, Vec3 first, Vec3 second, double longest) const;

  uint32_t add(std::span<const TriangleCorners> triangles, Surface surface, bool isHole);
  void remove(uint32_t id);
  void place(uint32_t id, const RigidMotion& motion);
  void setOpenness(uint32_t id, float openness);
  void followStream();

 private:
  void change(uint32_t id, const MovingThing::State& state);
  void shutAjarThings();

  const Scene& scene_;
  size_t reserve_;
  Arena arena_;
  Vector<MovingThing> things_;
  TileRebuilder rebuilder_, ajarRebuilder_;
  Vector<CellBox> ajarPlaces_;
  uint32_t nextId_ = 0;
  size_t ajarCount_ = 0;
  uint64_t revision_ = 0, followCount_ = 0;
  uint64_t followedColumns_ = 0, followedRevision_ = 0;
  std::array<CellBox, 32> recentChanges_{};  ///< By revision, wrapping round.
};

}  // namespace earshot
