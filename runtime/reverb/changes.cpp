#include "runtime/reverb/changes.h"

#include "runtime/level/voxels/ray.h"

namespace earshot {
namespace {

/// Things that are further than this from the listener, in metres, count as they were baked. Doors always
/// count.
constexpr double kFarthestChange = 60;
constexpr size_t kMostZoneChanges = 256;
/// With this many, the area of a hole is found within a tenth.
constexpr uint32_t kLinesThroughAHole = 256, kHoleLinesAtATime = 16;

Vec3 middleOfThing(const MovingThing& thing) {
  return thing.state.motion.apply((thing.low + thing.high) / 2.0);
}

constexpr auto kTrustNone = [](const PatchName&) { return false; };

}  // namespace

Changes::Changes(const Scene& scene, Memory* memory)
    : openness_(scene.movers().size(), memory), plugs_(memory), holeLinks_(memory), zones_(memory) {
  plugs_.reserve(kMostPlugs);
  holeLinks_.reserve(kMostHoleLinks);
  zones_.reserve(kMostZoneChanges);
}

void Changes::start(Vec3 listener) {
  listener_ = listener;
  nextId_ = nextLine_ = 0;
  std::ranges::fill(openness_, 1.0F);  // One that has been removed stays so.
  plugs_.clear();
  holeLinks_.clear();
  zones_.clear();
}

bool Changes::advance(const ReverbView& view) {
  const std::span<const MovingThing> things = view.world().things();
  const auto thing = std::ranges::lower_bound(things, nextId_, {}, &MovingThing::id);
  view.level().spend(3);
  if (thing == things.end()) {
    std::ranges::sort(holeLinks_, {}, &HoleLink::from);
    view.level().spend(4 * holeLinks_.size());
    return true;
  }
  const bool isNear =
      distance(middleOfThing(*thing), listener_) < kFarthestChange + distance(thing->low, thing->high) / 2;
  if (thing->isHole && isNear) {
    for (uint32_t i = 0; i < kHoleLinesAtATime; ++i)
      addHoleLine(view, *thing, nextLine_++, kLinesThroughAHole);
    if (nextLine_ < kLinesThroughAHole) return false;
  }
  if (thing->id < openness_.size()) openness_[thing->id] = thing->state.openness;
  if (!thing->isHole && isNear && thing->state.openness < 1) look(view, *thing);
  nextId_ = thing->id + 1;
  nextLine_ = 0;
  return false;
}

void Changes::look(const ReverbView& view, const MovingThing& thing) {
  const bool blocks = view.level().level().blocks(thing.surface);
  if (blocks && thing.id < openness_.size()) {
    if (thing.state.motion == RigidMotion{}) return;
    const float reflected = view.model().shares(thing.surface.material).reflected[1];
    openness_[thing.id] += (1 - openness_[thing.id]) * opennessAfterMoving(thing, reflected);
    view.level().spend(2000);
    const bool isByItsPlace =
        distance(middleOfThing(thing), (thing.low + thing.high) / 2.0) < distance(thing.low, thing.high) / 2;
    if (isByItsPlace) return;
  }
  const std::optional<Plug> plug = blocks && plugs_.size() < kMostPlugs ? plugOf(view, thing) : std::nullopt;
  plug ? plugs_.push_back(*plug) : addFurniture(view, thing);
}

void Changes::addFurniture(const ReverbView& view, const MovingThing& thing) {
  // Its underside is taken to be hidden, and to hide as much floor.
  double area = 0;
  for (const TriangleCorners& corners : thing.triangles) {
    const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    area += (length(normal) - std::abs(normal.z) / 2) / 2;
  }
  view.level().spend(thing.triangles.size());
  const LevelView baked(view.level().level(), view.level().columns());
  const Landing below = view.land(baked, middleOfThing(thing), {0, 0, -1});
  const std::optional<PatchName> name =
      below.kind == Landing::kSurface ? view.patchAt(baked, below, kTrustNone) : std::nullopt;
  view.level().spend(baked.spent());
  if (!name) return;
  const Float4 absorbed = Float4::all(1) - lanesOf(view.model().shares(thing.surface.material).reflected);
  Float4& absorbing = changeAt(name->zone).absorbing;
  absorbing = absorbing + absorbed * Float4::all(static_cast<float>(area) * (1 - thing.state.openness));
}

/// Lines that enter the box evenly. One that the baked level stops there, and that now gets through, is a
/// link.
void Changes::addHoleLine(const ReverbView& view, const MovingThing& hole, uint32_t line,
                          uint32_t lineCount) {
  const double voxel = view.level().level().voxelSize;
  const Vec3 size = hole.high - hole.low, faces{size.y * size.z, size.z * size.x, size.x * size.y};
  const double area = faces.x + faces.y + faces.z;
  if (!(area > 0) || holeLinks_.size() + 2 > kMostHoleLinks) return;
  // Each line is met from both of its ends, so the lines stand for half of the box's surface.
  double pick = (line + 0.5) / lineCount * 2 * area;
  const bool isHigh = pick >= area;
  pick -= isHigh ? area : 0;
  const int axis = pick < faces.x ? 0 : pick < faces.x + faces.y ? 1 : 2;
  Vec3 from = hole.low, inward;
  from[axis] += isHigh ? size[axis] : 0;
  from[(axis + 1) % 3] += size[(axis + 1) % 3] * evenlySpread(line, 0);
  from[(axis + 2) % 3] += size[(axis + 2) % 3] * evenlySpread(line, 1);
  inward[axis] = isHigh ? -1 : 1;
  const Vec3 way = lambertian(axesAbout(inward), evenlySpread(line, 2), evenlySpread(line, 3));
  double chord = 1e9;
  for (int k = 0; k < 3; ++k) {
    if (way[k] != 0) chord = std::min(chord, ((way[k] > 0 ? hole.high : hole.low)[k] - from[k]) / way[k]);
  }
  const Vec3 first = hole.state.motion.apply(from), last = hole.state.motion.apply(from + way * chord);
  const Vec3 middle = (first + last) / 2.0, along = hole.state.motion.apply(from + way) - first;

  const LevelView baked(view.level().level(), view.level().columns());
  const bool wasStopped = firstHit(baked, first, last).end == RayEnd::kStopped;
  view.level().spend(baked.spent() + 20);
  if (!wasStopped || view.level().blocks(floorToInt(middle / voxel))) return;
  std::array<PatchName, 2> ends;
  float length = 0;
  for (int end = 0; end < 2; ++end) {
    const Landing landing = view.land(view.level(), middle, (end ? along : -along).as<float>());
    if (landing.kind == Landing::kUnknown) return;
    ends[end].zone.z = kSkyZone;
    if (landing.kind == Landing::kSky) continue;
    const std::optional<PatchName> name = view.patchAt(view.level(), landing, kTrustNone);
    if (!name || (hole.holds(landing.point, 2 * voxel) && landing.distance < chord / 2)) return;
    ends[end] = *name;
    length += landing.distance;
  }
  const auto each = static_cast<float>(area / lineCount);
  for (int end = 0; end < 2; ++end) {
    if (ends[end].zone.z == kSkyZone) continue;
    holeLinks_.push_back({ends[end], ends[1 - end], each, length});
    changeAt(ends[end].zone).lostArea += each;
  }
}

ZoneChange& Changes::changeAt(ZoneName zone) {
  const auto found = std::ranges::find(zones_, zone, &ZoneChange::zone);
  if (found != zones_.end()) return *found;
  return zones_.size() < kMostZoneChanges ? zones_.emplace_back(ZoneChange{zone}) : spare_;
}

ZoneChange Changes::changeOf(ZoneName zone) const {
  const auto found = std::ranges::find(zones_, zone, &ZoneChange::zone);
  return found != zones_.end() ? *found : ZoneChange{zone};
}

std::span<const HoleLink> Changes::holeLinksOf(ZoneName zone) const {
  const auto zoneOf = [](const HoleLink& link) { return link.from.zone; };
  const auto first = std::ranges::lower_bound(holeLinks_, zone, {}, zoneOf);
  return std::span(holeLinks_)
      .subspan(first - holeLinks_.begin(), std::ranges::upper_bound(holeLinks_, zone, {}, zoneOf) - first);
}

Crossing Changes::crossingOf(const ReverbView& view, Passage passage) const {
  if (passage.isWall()) return {lanesOf(view.model().shares(passage.second).passed)};
  Crossing crossing;
  for (const uint16_t number : {passage.first, passage.second}) {
    if (number == 0 || number > openness_.size()) continue;
    const SurfaceShares& leaf =
        view.model().shares(view.world().scene().movers()[number - 1].surface.material);
    const Float4 open = Float4::all(openness_[number - 1]), shut = Float4::all(1) - open;
    crossing.back = crossing.back + crossing.through * shut * lanesOf(leaf.reflected);
    crossing.through = crossing.through * (open + shut * lanesOf(leaf.passed));
  }
  return crossing;
}

}  // namespace earshot
