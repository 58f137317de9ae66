#include "runtime/level/world/world.h"

#include "runtime/core/failure.h"

namespace earshot {
namespace {

/// What a mover smaller than a tile touches when it lies on a corner.
constexpr size_t kTilesPerAddedMover = 8;

size_t tileCountAround(const CellBox& voxels) {
  const CellBox tiles = tilesAround(voxels);
  const Vec3 count = (tiles.high - tiles.low).as<double>();
  return static_cast<size_t>(std::min((count.x + 1) * (count.y + 1) * (count.z + 1), 1e9));
}

Vector<MovingThing> bakedThings(const Scene& scene, size_t mostAdded, Memory* memory) {
  Vector<MovingThing> things(memory);
  things.reserve(scene.movers().size() + mostAdded);
  for (const Mover& mover : scene.movers()) {
    MovingThing& thing = things.emplace_back(static_cast<uint32_t>(things.size()), mover.triangles,
                                             mover.surface, false, memory);
    thing.name = mover.name.c_str();
    thing.state.voxels = thing.voxelsAfter({}, scene.level().voxelSize);
    if (tileCountAround(thing.state.voxels) > kMaxMoverTiles)
      throw FormatError("the mover \"%.100s\" is too large", thing.name);
  }
  return things;
}

bool areAlike(const MovingThing& a, const MovingThing& b) {
  const bool haveOneShape = a.low == b.low && a.high == b.high && a.triangles.size() == b.triangles.size();
  return a.id == b.id && haveOneShape && a.surface == b.surface && a.isHole == b.isHole &&
         a.state.openness == b.state.openness && a.state.motion == b.state.motion;
}

size_t overlayCapacity(std::span<const MovingThing> baked, size_t mostAdded) {
  size_t tiles = kTilesPerAddedMover * mostAdded + 64;
  for (const MovingThing& thing : baked)
    tiles += 2 * tileCountAround(thing.state.voxels) + kTilesPerAddedMover;
  return tiles;
}

}  // namespace

World::World(const Scene& scene, size_t mostAdded, size_t reserve, Memory* memory)
    : scene_(scene),
      reserve_(reserve),
      arena_(memory),
      things_(bakedThings(scene, mostAdded, &arena_)),
      rebuilder_(scene.level(), scene.columns(), nullptr, overlayCapacity(things_, mostAdded), &arena_),
      ajarRebuilder_(scene.level(), scene.columns(), &rebuilder_.overlay(),
                     overlayCapacity(things_, mostAdded), &arena_),
      ajarPlaces_(&arena_),
      nextId_(static_cast<uint32_t>(things_.size())) {
  Vector<CellBox> places(memory);
  for (const MovingThing& thing : things_) places.push_back(thing.state.voxels);
  rebuilder_.rebuild(places, things_);
  ajarPlaces_.reserve(things_.capacity());
  arena_.seal(reserve);
}

const MovingThing& World::thing(uint32_t id) const {
  const auto found = std::ranges::lower_bound(things_, id, {}, &MovingThing::id);
  if (found == things_.end() || found->id != id)
    throw Failure(EARSHOT_NOT_FOUND, "the world has no mover %u", id);
  return *found;
}

bool World::hasChangedNear(uint64_t revision, Vec3 first, Vec3 second, double longest) const {
  if (revision_ - revision > recentChanges_.size()) return true;
  while (revision != revision_) {
    if (mayLieOnPath(recentChanges_[++revision % recentChanges_.size()], first, second, longest)) return true;
  }
  return false;
}

bool World::mayLieOnPath(const CellBox& voxels, Vec3 first, Vec3 second, double longest) const {
  const double size = scene_.level().voxelSize;
  const Vec3 low = voxels.low.as<double>() * size, high = (voxels.high + Int3{1, 1, 1}).as<double>() * size;
  const auto distanceTo = [&](Vec3 point) { return distance(lowest(highest(point, low), high), point); };
  return distanceTo(first) + distanceTo(second) <= longest;
}

std::optional<CellBox> World::differenceFrom(const World& other) const {
  assert(&other.scene_ == &scene_);
  std::optional<CellBox> bounds;
  for (const auto& [these, those] :
       {std::pair(things(), other.things()), std::pair(other.things(), things())}) {
    for (const MovingThing& thing : these) {
      const auto twin = std::lower_bound(those.begin(), those.end(), thing.id,
                                         [](const MovingThing& known, uint32_t id) { return known.id < id; });
      if (twin != those.end() && areAlike(thing, *twin)) continue;
      const CellBox& voxels = thing.state.voxels;
      bounds = bounds ? CellBox{lowest(bounds->low, voxels.low), highest(bounds->high, voxels.high)} : voxels;
    }
  }
  return bounds;
}

void World::change(uint32_t id, const MovingThing::State& state) {
  MovingThing& moved = things_[&thing(id) - things_.data()];
  const bool wasAjar = moved.isAjar();
  const MovingThing::State before = std::exchange(moved.state, state);
  if (before.openness == state.openness && before.motion == state.motion) return;
  const bool wasInPlace = before.openness == 0;
  if (wasInPlace || moved.isInPlace()) {
    try {
      const std::array places{wasInPlace ? before.voxels : state.voxels,
                              moved.isInPlace() ? state.voxels : before.voxels};
      rebuilder_.rebuild(places, things_);
    } catch (...) {
      moved.state = before;
      throw;
    }
  }
  recentChanges_[++revision_ % recentChanges_.size()] = {lowest(before.voxels.low, state.voxels.low),
                                                         highest(before.voxels.high, state.voxels.high)};
  ajarCount_ += moved.isAjar() - wasAjar;
  if (!wasAjar || !moved.isAjar() || before.motion != state.motion) shutAjarThings();
}

void World::shutAjarThings() {
  if (ajarCount_ == 0 && ajarPlaces_.empty()) return;
  ajarRebuilder_.clear();
  ajarPlaces_.clear();
  for (const MovingThing& thing : things_) {
    if (thing.isAjar()) ajarPlaces_.push_back(thing.state.voxels);
  }
  try {
    ajarRebuilder_.rebuild(ajarPlaces_, things_);
  } catch (const Failure&) {
    // The change itself has been made. With no room for this, routes only lose their rivals.
    ajarRebuilder_.clear();
  }
}

uint32_t World::add(std::span<const TriangleCorners> triangles, Surface surface, bool isHole) {
  if (things_.size() == things_.capacity()) throw Failure(EARSHOT_FULL, "the world has its max_added_movers");
  MovingThing& added = things_.emplace_back(nextId_, triangles, surface, isHole, &arena_);
  added.state = {{}, 1, added.voxelsAfter({}, scene_.level().voxelSize)};
  try {
    setOpenness(nextId_, 0);
  } catch (...) {
    things_.pop_back();
    throw;
  }
  return nextId_++;
}

void World::remove(uint32_t id) {
  setOpenness(id, 1);
  things_.erase(things_.begin() + (&thing(id) - things_.data()));
}

void World::place(uint32_t id, const RigidMotion& motion) {
  const MovingThing& moved = thing(id);
  change(id, {motion, moved.state.openness, moved.voxelsAfter(motion, scene_.level().voxelSize)});
}

void World::setOpenness(uint32_t id, float openness) {
  const MovingThing::State& state = thing(id).state;
  change(id, {state.motion, openness, state.voxels});
}

void World::followStream() {
  const uint64_t columns = scene_.columns().revision();
  if (columns == followedColumns_ && revision_ == followedRevision_) return;
  arena_.unseal();
  try {
    rebuilder_.followStream(things_);
  } catch (...) {
    arena_.seal(0);
    throw;
  }
  // Streamed movers take no more from the reserve than loaded ones do.
  arena_.seal(reserve_ - std::min(reserve_, arena_.freeBytes()));
  shutAjarThings();
  followedColumns_ = columns;
  followedRevision_ = revision_;
  ++followCount_;
}

}  // namespace earshot
