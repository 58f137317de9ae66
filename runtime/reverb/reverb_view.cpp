#include "runtime/reverb/reverb_view.h"

#include "runtime/level/voxels/ray.h"

namespace earshot {
namespace {

/// As far as a baked link reaches, at the usual size of voxel.
constexpr double kLongestReverbRay = 110;

/// The facing of an anchor's patch that a ray most likely struck. A slanted wall is a stair of voxels, half
/// of whose faces turn the wrong way.
int likelyFacing(uint8_t facings, const Landing& landing) {
  if ((facings >> landing.facing) & 1) return landing.facing;
  int best = landing.facing;
  float most = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const int facing = 2 * axis + (landing.along[axis] < 0 ? 1 : 0);
    const float fit =
        std::abs(landing.along[axis]) + ((axis == 2) == (landing.facing / 2 == 2) ? 1.0F : 0.0F);
    if (((facings >> facing) & 1) == 0 || fit <= most) continue;
    best = facing;
    most = fit;
  }
  return best;
}

}  // namespace

bool ReverbModel::isIn(const Scene& scene) {
  return !scene.chunks().ofType(kReverbChunk).empty() && scene.columns().hasAttached(kReverbSquareChunk);
}

ReverbModel::ReverbModel(const Scene& scene, const Bands& air, Memory* memory) : shares_(memory) {
  constexpr float kNepersPerDecibel = 0.2302585F;
  airPerMetre_ = lanesOf(air) * Float4::all(kNepersPerDecibel);
  for (const Material& material : scene.level().materials)
    shares_.push_back(sharesOf(material, material.absorption, scene.level().threshold));
  for (const Chunk& chunk : scene.chunks().ofType(kReverbChunk)) {
    const ReverbInfo info = decodeReverbInfo(chunk.payload, scene.level(), memory);
    squareShift_ = info.squareShift;
    squareSide_ = info.squareSide(scene.level());
  }
}

Float4 ReverbModel::afterAir(float metres) const {
  // exp(-x) as the sixteenth power of a short series, for all bands at once.
  const Float4 x = airPerMetre_ * Float4::all(std::min(metres, 500.0F) / 16), one = Float4::all(1);
  Float4 left = one / (one + x * (one + x * (Float4::all(0.5F) + x * Float4::all(1.0F / 6))));
  for (int i = 0; i < 4; ++i) left = left * left;
  return left;
}

const ReverbRows* ReverbView::rowsOf(ZoneName zone) const {
  const int shift = model_.squareShift();
  for (int i = 0; i < 1 << 2 * shift; ++i) {
    const Column* column =
        level_.column({zone.x * (1 << shift) + (i >> shift), zone.y * (1 << shift) + i % (1 << shift)});
    const ReverbRows* rows = column ? column->attached<ReverbRows>(kReverbSquareChunk) : nullptr;
    if (rows) return rows;
  }
  return nullptr;
}

Vec3 ReverbView::placeOfAnchor(ZoneName zone, Int3 anchor) const {
  return (Int3{zone.x, zone.y, 0}.as<double>() + anchor.as<double>() / kAnchorSteps) * model_.squareSide();
}

Int2 ReverbView::squareOf(Vec3 point) const {
  const Int3 square = floorToInt(point / model_.squareSide());
  return {square.x, square.y};
}

Landing ReverbView::land(const LevelView& voxels, Vec3 from, Vec3f along) const {
  const LevelInfo& level = voxels.level();
  const double size = level.voxelSize;
  // A margin is left for movers, which the level's bounds leave out.
  const Vec3 margin{3, 3, 3}, low = level.low.as<double>() * size - margin,
                              high = level.high.as<double>() * size + margin;
  double reach = kLongestReverbRay;
  for (int axis = 0; axis < 3; ++axis) {
    if (along[axis] != 0)
      reach = std::min(reach, ((along[axis] > 0 ? high : low)[axis] - from[axis]) / along[axis]);
  }
  if (reach <= 0) return {Landing::kSky};
  const RayHit hit = firstHit(voxels, from, from + along.as<double>() * reach);
  if (hit.end != RayEnd::kStopped) return {hit.end == RayEnd::kReached ? Landing::kSky : Landing::kUnknown};

  const double entered = reach * hit.share;
  const Vec3 within = (from + along.as<double>() * entered) / size - hit.voxel.as<double>();
  int entry = 0;
  const auto depth = [&](int axis) { return std::abs(along[axis] > 0 ? within[axis] : 1 - within[axis]); };
  for (int axis = 1; axis < 3; ++axis) entry = depth(axis) < depth(entry) ? axis : entry;
  return {Landing::kSurface, static_cast<float>(entered + 0.7 * size),
          from + along.as<double>() * std::max(entered - size, entered / 2), along,
          2 * entry + (along[entry] < 0 ? 1 : 0)};
}

std::array<ReverbView::Candidate, 3> ReverbView::nearestPatches(Int2 square, const Landing& landing) const {
  std::array<Candidate, 3> nearest;
  const ZoneName corner{square.x, square.y, 0};
  const ReverbRows* rows = rowsOf(corner);
  if (!rows) return nearest;
  const auto step = static_cast<float>(model_.squareSide() / kAnchorSteps);
  const Vec3 inSteps = (landing.point - placeOfAnchor(corner, {})) / double{step};
  const double range = std::sqrt(kNoCandidate) / step;
  const Vec3f at = inSteps.as<float>();
  const int axis = landing.facing / 2;
  const float front = landing.facing % 2 ? 1 : -1;
  std::array<const ReverbRows::Anchor*, 3> found{};
  auto anchor = std::ranges::partition_point(rows->anchors,
                                             [&](const auto& each) { return each.at.z < inSteps.z - range; });
  for (; anchor != rows->anchors.end() && anchor->at.z < inSteps.z + range; ++anchor) {
    const Vec3f between = (anchor->at.as<float>() - at) * step;
    // One that lies behind the face is most likely behind the wall.
    float squared = dot(between, between) * (between[axis] * front < -0.1F ? 4.0F : 1.0F);
    const ReverbRows::Anchor* held = &*anchor;
    for (size_t rank = 0; rank < nearest.size() && squared < nearest.back().squared; ++rank) {
      if (squared >= nearest[rank].squared) continue;
      std::swap(squared, nearest[rank].squared);
      std::swap(held, found[rank]);
    }
    level_.spend((anchor - rows->anchors.begin()) % 4 == 0);
  }
  for (size_t rank = 0; rank < nearest.size() && found[rank]; ++rank) {
    const ReverbRows::Anchor& each = *found[rank];
    const int patch = each.firstPatch + patchOfFacing(each.facings, likelyFacing(each.facings, landing));
    nearest[rank].name = {{square.x, square.y, each.zone}, static_cast<uint32_t>(patch)};
    nearest[rank].anchor = each.at;
  }
  return nearest;
}

bool ReverbView::isInSight(const LevelView& voxels, const Landing& landing,
                           const Candidate& candidate) const {
  return firstHit(voxels, landing.point, placeOfAnchor(candidate.name.zone, candidate.anchor)).end ==
         RayEnd::kReached;
}

}  // namespace earshot
