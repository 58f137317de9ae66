#include "runtime/paths/volume/cell_search.h"

#include <bit>
#include <functional>

namespace earshot {
namespace {

/// In voxels: how much shorter a way into a cell must be than the known ones, at its aim, at the nearest
/// point of its portal, or at a corner of that. With none a search takes half as long again, and is no truer;
/// with four times as much, a cathedral's paths are 1% longer at the 95th percentile.
constexpr float kGainAtAim = 0.5F, kGainAtNearest = 1, kGainAtCorner = 2;
/// A long search asks for more and more, as its path is long too. This takes a third off the mean time on the
/// real levels and adds about 0.1% to their lengths; three times as much adds 0.8% in a house.
constexpr uint64_t kExactExpansions = 20;
constexpr float kSlackPerExpansion = 0.03F;
constexpr float kMostSlack = 20;
/// In voxels. A step whose estimate rises by less than this when it is pulled taut keeps its turn.
constexpr float kNegligibleRise = 0.1F;
/// The first touch of a page takes longer than the steps that fill it, and should not fall in a frame. A
/// search of 2 ms stays within so many steps.
constexpr size_t kStepsTouchedAhead = 8192;
/// The cells of a tile have their buckets side by side. Few tiles have more.
constexpr uint32_t kBucketsPerSite = 16;
constexpr uint64_t kTicksPerPop = 10, kTicksPerPull = 35, kTicksPerOffer = 8, kTicksPerExpansion = 20;

/// The cost from a corner straight to four corners of a portal: all that a flat one has.
Float4 costsToCorners(const Corner& from, const Window& portal) {
  const Float4 low = (portal.low - from.at) * (portal.low - from.at);
  const Float4 high = (portal.high - from.at) * (portal.high - from.at);
  // Any two of these patterns make all four pairs.
  const Float4 x = mix(low.spread<0>(), high.spread<0>(), {0, 0, 1, 1});
  const Float4 y = mix(low.spread<1>(), high.spread<1>(), {0, 1, 0, 1});
  const Float4 z = mix(low.spread<2>(), high.spread<2>(), {0, 1, 1, 0});
  return Float4::all(from.cost) + roots(magnitudes(x + y + z));
}

/// Whether air joins two portals on the two sides of a face. That their bounds overlap does not prove it.
bool areJoined(const LevelView& view, const AirMap& air, const FacePortal& near, int axis,
               const AirMap& beyond, const FacePortal& far) {
  for (const uint32_t first : air.boxesOf(near)) {
    view.spend(1);
    if (!air.boxes[first].faces(far, axis)) continue;
    for (const uint32_t second : beyond.boxesOf(far)) {
      if (air.boxes[first].faces(beyond.boxes[second], axis)) return true;
    }
  }
  return false;
}

}  // namespace

CellSearch::CellSearch(size_t capacity, Memory* memory)
    : steps_(memory),
      trails_(memory),
      queue_(memory),
      sites_(memory),
      siteIndex_(capacity / 4, memory),
      buckets_(std::bit_floor(capacity / 2), memory) {
  steps_.reserve(capacity);
  trails_.reserve(capacity / 2);
  queue_.reserve(capacity);
  sites_.reserve(capacity / 4);
  const size_t touched = std::min(capacity, kStepsTouchedAhead);
  steps_.resize(touched);
  trails_.resize(touched / 2, Trail(Float4()));
  queue_.resize(touched);
  sites_.resize(touched / 4);
}

void CellSearch::start(const VoxelFrame& frame, const PathEnd& from, const PathEnd& to, float longest) {
  frame_ = frame;
  goal_ = to.point;
  longest_ = longest;
  found_ = kNone;
  slice_ = 0;
  expanded_ = 0;
  isFull_ = false;
  steps_.clear();
  trails_.clear();
  queue_.clear();
  sites_.clear();
  siteIndex_.clear();

  goalSite_ = siteAt(to.cell.tile);
  goalCell_ = to.cell.cell;
  steps_.push_back(
      {Window::at(from.point), from.point, {from.point}, kNone, siteAt(from.cell.tile), from.cell.cell, 0});
  trails_.emplace_back(from.point);
  enqueue(0, distance(from.point, goal_));
}

uint32_t CellSearch::siteAt(Int3 at) {
  uint32_t& site = siteIndex_[at];
  if (site != GridIndex::kAbsent) return site;
  assert(sites_.size() < sites_.capacity());
  sites_.push_back({cornerOfTile(at), at, kNone, nullptr, {kNone, kNone, kNone, kNone, kNone, kNone}});
  return site = static_cast<uint32_t>(sites_.size() - 1);
}

uint32_t CellSearch::siteBeyond(uint32_t site, int face) {
  if (sites_[site].beyond[face] == kNone) {
    const uint32_t beyond = siteAt(acrossFace(sites_[site].at, face));
    sites_[site].beyond[face] = beyond;
    sites_[beyond].beyond[oppositeFace(face)] = site;
  }
  return sites_[site].beyond[face];
}

const Tile* CellSearch::tileOf(uint32_t site) {
  Site& known = sites_[site];
  if (std::exchange(known.slice, slice_) != slice_) known.tile = tileInFrame(*view_, frame_, known.at);
  return known.tile;
}

/// Floats that are not negative sort as their bits do.
void CellSearch::enqueue(uint32_t step, float estimate) {
  assert(estimate >= 0 && queue_.size() < queue_.capacity());
  queue_.push_back(uint64_t{std::bit_cast<uint32_t>(estimate)} << 32 | step);
  std::push_heap(queue_.begin(), queue_.end(), std::greater());
}

SearchEnd CellSearch::advance(const LevelView& view, uint64_t limit, uint64_t until) {
  view_ = &view;
  ++slice_;
  while (!queue_.empty()) {
    if (isFull_ || sites_.size() + kFaceCount > sites_.capacity() || trails_.size() == trails_.capacity())
      return SearchEnd::kFull;
    if (expanded_ >= limit) return SearchEnd::kAtLimit;
    if (view.spent() >= until) return SearchEnd::kPaused;
    if (std::bit_cast<float>(static_cast<uint32_t>(queue_.front() >> 32)) > longest_) break;
    view.spend(kTicksPerPop);
    std::pop_heap(queue_.begin(), queue_.end(), std::greater());
    const auto index = static_cast<uint32_t>(queue_.back());
    queue_.pop_back();
    const Step& step = steps_[index];
    if (step.bucket == kNone && isBeaten(step)) continue;
    if (step.trail == kNone && isRequeuedAfterPulling(index)) continue;
    if (step.cell == kGoal) {
      if (found_ != kNone) continue;
      found_ = index;
      return SearchEnd::kFound;
    }
    if (!tileOf(step.site)) return SearchEnd::kNotLoaded;
    expand(index);
  }
  return isFull_ ? SearchEnd::kFull : SearchEnd::kExhausted;
}

/// A step is queued by the straight line from its parent's corner, and pulled taut only when its turn comes.
bool CellSearch::isRequeuedAfterPulling(uint32_t index) {
  view_->spend(kTicksPerPull);
  Step& step = steps_[index];
  const float hoped = step.corner.costTo(step.aim) + distance(step.aim, goal_);
  step.trail = static_cast<uint32_t>(trails_.size());
  const Trail& trail = trails_.emplace_back(trails_[steps_[step.parent].trail], step.portal, step.aim, goal_);
  step.aim = trail.aim();
  step.corner = trail.corner();
  const float estimate = step.corner.costTo(step.aim) + distance(step.aim, goal_);
  if (estimate <= hoped + kNegligibleRise) return false;
  enqueue(index, estimate);
  return true;
}

uint32_t CellSearch::bucketOf(const Step& step) const {
  return (step.site * kBucketsPerSite + step.cell) & static_cast<uint32_t>(buckets_.size() - 1);
}

uint32_t CellSearch::firstInBucket(uint32_t bucket) const {
  const uint32_t step = buckets_[bucket];
  return step < steps_.size() && steps_[step].bucket == bucket ? step : kNone;
}

void CellSearch::makeKnown(uint32_t index) {
  Step& step = steps_[index];
  if (step.bucket != kNone) return;
  const uint32_t bucket = bucketOf(step);
  step.nextInBucket = firstInBucket(bucket);
  step.bucket = bucket;
  buckets_[bucket] = index;
}

/// Whether the known ways into a step's cell serve its whole portal as well as it does.
bool CellSearch::isBeaten(const Step& step) const {
  const uint32_t first = firstInBucket(bucketOf(step));
  if (first == kNone) return false;
  const auto anyKnown = [&](auto serves) {
    for (uint32_t index = first; index != kNone; index = steps_[index].nextInBucket) {
      const Step& known = steps_[index];
      view_->spend(1);
      if (known.site == step.site && known.cell == step.cell && serves(known)) return true;
    }
    return false;
  };
  if (isShortOfRoom()) return anyKnown([](const Step&) { return true; });

  const auto late = static_cast<float>(expanded_ - std::min(expanded_, kExactExpansions));
  const float slack = std::min(late * kSlackPerExpansion, kMostSlack);
  const Float4 atCorners = costsToCorners(step.corner, step.portal) + Float4::all(kGainAtCorner + 4 * slack);
  Float4 knownAtCorners = Float4::all(1e30F);
  const auto servesCorners = [&](const Step& known) {
    knownAtCorners = lowest(knownAtCorners, costsToCorners(known.corner, step.portal));
    return allAtMost(knownAtCorners, atCorners);
  };
  const auto isServedAt = [&](Float4 point, float gain) {
    const float cost = step.corner.costTo(point) + gain + slack;
    return anyKnown([&](const Step& known) {
      if (known.corner.costTo(point) > cost) return false;
      view_->spend(3);
      const Float4 through = known.portal.passing(known.corner.at, point);
      return known.corner.costTo(through) + distance(through, point) <= cost;
    });
  };
  return anyKnown(servesCorners) && isServedAt(step.aim, kGainAtAim) &&
         isServedAt(step.portal.nearestTo(step.corner.at), kGainAtNearest);
}

void CellSearch::offer(uint32_t parent, uint32_t site, uint32_t cell, const Window& portal) {
  const Step& from = steps_[parent];
  if (from.parent != kNone && steps_[from.parent].site == site && steps_[from.parent].cell == cell) return;
  view_->spend(kTicksPerOffer);
  const Step step{portal, portal.passing(from.corner.at, goal_), from.corner, parent, site, cell};
  const float estimate = from.corner.costTo(step.aim) + distance(step.aim, goal_);
  if (estimate > longest_ || isBeaten(step)) return;
  isFull_ |= steps_.size() == steps_.capacity();
  if (isFull_) return;
  const auto index = static_cast<uint32_t>(steps_.size());
  steps_.push_back(step);
  if (isShortOfRoom()) makeKnown(index);
  enqueue(index, estimate);
}

void CellSearch::offerAcross(uint32_t parent, const AirMap& air, int face) {
  const uint32_t site = steps_[parent].site, beyond = siteBeyond(site, face);
  // A tile that is not loaded may be all air.
  const Tile* tile = tileOf(beyond);
  const AirMap& there = (tile ? *tile : view_->columns().openAir()).air;
  for (const FacePortal& near : air.facePortals[face]) {
    if (near.cell != steps_[parent].cell) continue;
    view_->spend(there.facePortals[oppositeFace(face)].size() / 4);
    const Window bounds = Window::of(near, sites_[site].corner);
    for (const FacePortal& far : there.facePortals[oppositeFace(face)]) {
      if (near.faces(far, face / 2) && areJoined(*view_, air, near, face / 2, there, far))
        offer(parent, beyond, far.cell, Window::between(bounds, Window::of(far, sites_[beyond].corner)));
    }
  }
}

void CellSearch::expand(uint32_t index) {
  ++expanded_;
  view_->spend(kTicksPerExpansion);
  makeKnown(index);
  const Step& step = steps_[index];
  if (step.site == goalSite_ && step.cell == goalCell_)
    return offer(index, step.site, kGoal, Window::at(goal_));
  const AirMap& air = tileOf(step.site)->air;
  if (step.cell >= air.cells.size()) return;  // The tile has changed since.
  for (const Portal& portal : air.portalsOf(step.cell)) {
    const bool isDeadEnd = air.cells[portal.cell].faces == 0 && air.portalsOf(portal.cell).size() == 1;
    if (!isDeadEnd || (step.site == goalSite_ && portal.cell == goalCell_))
      offer(index, step.site, portal.cell, Window::of(portal, sites_[step.site].corner));
  }
  for (int face = 0; face < kFaceCount; ++face) {
    if (air.cells[step.cell].faces >> face & 1) offerAcross(index, air, face);
  }
}

}  // namespace earshot
