#include "runtime/reverb/survey.h"

#include "runtime/paths/propagation/placement.h"

namespace earshot {
namespace {

constexpr size_t kRaysAtATime = 16;

Int3 keyOfPatch(const PatchName& name) {
  return {name.zone.x, name.zone.y, name.zone.z * 256 + static_cast<int32_t>(name.patch)};
}

/// The share of a ray that gets by the doors that are ajar, which the voxels leave out.
float shareByAjarThings(const ReverbView& view, Vec3 from, Vec3 to) {
  float share = 1;
  if (!view.world().hasAjarThings()) return share;
  const std::array path{from, to};
  for (const MovingThing& thing : view.world().things()) {
    if (thing.isAjar() && view.level().level().blocks(thing.surface) && thing.isCrossedBy(path, 0))
      share *= thing.state.openness;
  }
  view.level().spend(view.world().things().size() / 4);
  return share;
}

}  // namespace

Survey::Survey(size_t rayCount, Memory* memory)
    : rays_(memory), glimpses_(memory), headings_(memory), index_(rayCount, memory) {
  glimpses_.reserve(rayCount);
  headings_.reserve(rayCount);
  // A Fibonacci spiral that is denser at the horizon, where the doors and the far walls are.
  constexpr double kGoldenAngle = 2.399963229728653, kAtHorizon = 0.45;
  const auto count = static_cast<double>(rayCount);
  for (size_t i = 0; i < rayCount; ++i) {
    const double even = (2 * static_cast<double>(i) + 1) / count - 1,
                 angle = kGoldenAngle * static_cast<double>(i);
    const double z = even * (kAtHorizon + (1 - kAtHorizon) * even * even), radius = std::sqrt(1 - z * z);
    rays_.push_back({Vec3{radius * std::cos(angle), radius * std::sin(angle), z}.as<float>(),
                     static_cast<float>((kAtHorizon + 3 * (1 - kAtHorizon) * even * even) / count)});
  }
}

void Survey::start(const ReverbView& view, Vec3 point) {
  glimpses_.clear();
  headings_.clear();
  index_.clear();
  known_ = 0;
  const double edge = 0.5 * kMaxVoxelIndex * view.level().level().voxelSize;
  const bool isOnGrid = std::max({std::abs(point.x), std::abs(point.y), std::abs(point.z)}) < edge;
  const Placement placed =
      isOnGrid ? placeInAir(view.level(), point) : Placement{Placement::kOffTheGrid, point};
  point_ = placed.point;
  sky_ = isOnGrid ? 0 : 1;
  next_ = placed.kind == Placement::kInAir || placed.kind == Placement::kMoved ? 0 : rays_.size();
}

bool Survey::advance(const ReverbView& view) {
  for (const size_t end = std::min(next_ + kRaysAtATime, rays_.size()); next_ < end; ++next_)
    cast(view, rays_[next_]);
  if (next_ == rays_.size()) finish();
  return next_ == rays_.size();
}

void Survey::cast(const ReverbView& view, Ray ray) {
  const Landing landing = view.land(view.level(), point_, ray.along);
  view.level().spend(8);
  const float reach = landing.kind == Landing::kSurface ? landing.distance : 100;
  const float share =
      ray.share * shareByAjarThings(view, point_, point_ + ray.along.as<double>() * double{reach});
  if (landing.kind != Landing::kSurface) {
    // What lies in a tile that is not loaded is far off, and sends nothing back.
    sky_ += landing.kind == Landing::kSky ? share : 0;
    known_ += share;
    return;
  }
  const std::optional<PatchName> name = view.patchAt(view.level(), landing, [&](const PatchName& each) {
    return index_.find(keyOfPatch(each)) != GridIndex::kAbsent;
  });
  if (!name) return;
  uint32_t& index = index_[keyOfPatch(*name)];
  if (index == GridIndex::kAbsent) {
    index = static_cast<uint32_t>(glimpses_.size());
    glimpses_.push_back({*name});
    headings_.emplace_back();
  }
  glimpses_[index].share += share;
  glimpses_[index].distance += share * landing.distance;
  headings_[index] = headings_[index] + ray.along * share;
  known_ += share;
}

/// Rays that met a door, or a place that no patch stands for, are shared out among the others.
void Survey::finish() {
  if (known_ == 0) return;
  for (size_t i = 0; i < glimpses_.size(); ++i) {
    const float share = std::max(glimpses_[i].share, 1e-20F);
    glimpses_[i].distance /= share;
    headings_[i] = headings_[i] / share;
    glimpses_[i].share /= known_;
  }
  sky_ /= known_;
  known_ = 0;
}

}  // namespace earshot
