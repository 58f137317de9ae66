#include "runtime/paths/volume/box_search.h"

#include <bit>
#include <functional>

namespace earshot {
namespace {

constexpr size_t kMostDescents = 1024;
constexpr size_t kEnoughDescents = 64;
/// In voxels: how much shorter a way into a box must be than the known ones, at its aim or at a corner of its
/// window.
constexpr float kGainAtAim = 0.5F;
constexpr float kGainAtCorner = 2;
/// A long search asks for more and more, until it enters each box about once. That bounds its time and
/// memory.
constexpr uint64_t kExactExpansions = 300;
constexpr float kSlackPerExpansion = 0.002F;

Window boundsOf(const AirBox& box, Float4 corner) {
  return {corner + Float4(box.low), corner + Float4(box.high)};
}

/// The cost from a corner straight to each of a window's four corners.
Float4 costsToCorners(const Corner& from, const Window& window) {
  const Float4 low = (window.low - from.at) * (window.low - from.at);
  const Float4 high = (window.high - from.at) * (window.high - from.at);
  // One axis is flat, and any two of these patterns make all four pairs.
  const Float4 x = mix(low.spread<0>(), high.spread<0>(), {0, 0, 1, 1});
  const Float4 y = mix(low.spread<1>(), high.spread<1>(), {0, 1, 0, 1});
  const Float4 z = mix(low.spread<2>(), high.spread<2>(), {0, 1, 1, 0});
  return Float4::all(from.cost) + roots(magnitudes(x + y + z));
}

}  // namespace

BoxSearch::BoxSearch(size_t capacity, Memory* memory)
    : descents_(memory),
      steps_(memory),
      trails_(memory),
      queue_(memory),
      sites_(memory),
      siteIndex_(capacity / 4, memory),
      buckets_(std::bit_floor(capacity / 2), memory) {
  descents_.reserve(kMostDescents);
  steps_.reserve(capacity);
  trails_.reserve(capacity / 2);
  queue_.reserve(capacity);
  sites_.reserve(capacity / 4);
}

void BoxSearch::start(const LevelView& view, const VoxelFrame& frame, Vec3f from, Vec3f to, float longest) {
  view_ = &view;
  frame_ = frame;
  goal_ = Float4(to);
  longest_ = longest;
  found_ = kNone;
  nextBucket_ = 0;
  expanded_ = 0;
  isFull_ = false;
  steps_.clear();
  trails_.clear();
  queue_.clear();
  sites_.clear();
  siteIndex_.clear();
  descents_.clear();

  goalSite_ = siteAt(floorToInt(to) >> kTileShift);
  const Tile* goalTile = sites_[goalSite_].tile;
  goalBox_ = goalTile ? goalTile->air.boxAt(floorToInt(to) & (kTileSize - 1)) : kNoBox;
  if (goalBox_ != kNoBox) listDescents(goalTile->air);

  const Float4 start(from);
  Step first{Window::at(start), start, {start}};
  first.site = siteAt(floorToInt(from) >> kTileShift);
  const Tile* tile = sites_[first.site].tile;
  first.box = tile ? tile->air.boxAt(floorToInt(from) & (kTileSize - 1)) : 0;
  if (first.box == kNoBox) return;
  first.trail = 0;
  trails_.emplace_back(start);
  steps_.push_back(first);
  enqueue(0, distance(from, to));
}

/// Fringe has links only toward the searched boxes, so those that lead away from the goal are turned round.
void BoxSearch::listDescents(const AirMap& air) {
  const auto listFrom = [&](uint32_t box) {
    if (!air.boxes[box].isFringe || std::ranges::count(descents_, box, &Descent::to) > 0) return;
    for (const uint32_t next : air.linksOf(box)) {
      if (descents_.size() < kMostDescents) descents_.push_back({next, box});
    }
  };
  // One whole way out first, then the others for as long as they are few.
  for (uint32_t box = goalBox_; air.boxes[box].isFringe && descents_.size() < kMostDescents;
       box = air.linksOf(box)[0])
    listFrom(box);
  for (size_t i = 0; i < descents_.size() && descents_.size() < kEnoughDescents; ++i)
    listFrom(descents_[i].from);
}

uint32_t BoxSearch::siteAt(Int3 at) {
  uint32_t& site = siteIndex_[at];
  if (site != GridIndex::kAbsent) return site;
  const Tile* tile = view_->tile(at + (frame_.origin >> kTileShift));
  sites_.push_back({Float4((at * kTileSize).as<float>()),
                    at,
                    nextBucket_,
                    tile,
                    {kNone, kNone, kNone, kNone, kNone, kNone}});
  nextBucket_ += tile ? static_cast<uint32_t>(tile->air.boxes.size()) : 1;
  return site = static_cast<uint32_t>(sites_.size() - 1);
}

uint32_t BoxSearch::siteBeyond(uint32_t site, int face) {
  if (sites_[site].beyond[face] == kNone) {
    const uint32_t beyond = siteAt(acrossFace(sites_[site].at, face));
    sites_[site].beyond[face] = beyond;
    sites_[beyond].beyond[oppositeFace(face)] = site;
  }
  return sites_[site].beyond[face];
}

void BoxSearch::enqueue(uint32_t step, float estimate) {
  queue_.push_back(uint64_t{std::bit_cast<uint32_t>(estimate)} << 32 | step);
  std::push_heap(queue_.begin(), queue_.end(), std::greater());
}

SearchEnd BoxSearch::run(uint64_t limit) {
  while (!queue_.empty()) {
    if (isFull_ || sites_.size() + kFaceCount > sites_.capacity() || trails_.size() == trails_.capacity())
      return SearchEnd::kFull;
    if (expanded_ >= limit) return SearchEnd::kPaused;
    if (std::bit_cast<float>(static_cast<uint32_t>(queue_.front() >> 32)) > longest_) break;
    std::pop_heap(queue_.begin(), queue_.end(), std::greater());
    const auto index = static_cast<uint32_t>(queue_.back());
    queue_.pop_back();
    Step& step = steps_[index];
    if (isBeaten(step)) continue;
    if (step.trail == kNone) {
      const float hoped = step.corner.costTo(step.aim) + distance(step.aim, goal_);
      step.trail = static_cast<uint32_t>(trails_.size());
      const Trail& trail =
          trails_.emplace_back(trails_[steps_[step.parent].trail], step.window, step.aim, goal_);
      step.aim = trail.aim();
      step.corner = trail.corner();
      const float estimate = step.corner.costTo(step.aim) + distance(step.aim, goal_);
      if (estimate > hoped + 0.1F) {
        enqueue(index, estimate);
        continue;
      }
    }
    if (step.box == kGoal) {
      if (found_ != kNone) continue;
      found_ = index;
      return SearchEnd::kFound;
    }
    if (!sites_[step.site].tile) return SearchEnd::kNotLoaded;
    expand(index);
  }
  return isFull_ ? SearchEnd::kFull : SearchEnd::kExhausted;
}

uint32_t BoxSearch::bucketOf(const Step& step) const {
  return (sites_[step.site].firstBucket + step.box) & static_cast<uint32_t>(buckets_.size() - 1);
}

uint32_t BoxSearch::firstInBucket(uint32_t bucket) const {
  const uint32_t step = buckets_[bucket];
  return step < steps_.size() && steps_[step].bucket == bucket ? step : kNone;
}

/// Whether the known ways into a step's box serve its whole window as well as it does.
bool BoxSearch::isBeaten(const Step& step) const {
  const uint32_t first = firstInBucket(bucketOf(step));
  if (first == kNone) return false;
  const float slack =
      static_cast<float>(expanded_ - std::min(expanded_, kExactExpansions)) * kSlackPerExpansion;
  const auto anyKnown = [&](auto serves) {
    for (uint32_t index = first; index != kNone; index = steps_[index].nextInBucket) {
      const Step& known = steps_[index];
      if (known.site == step.site && known.box == step.box && serves(known)) return true;
    }
    return false;
  };

  const Float4 atCorners = costsToCorners(step.corner, step.window) + Float4::all(kGainAtCorner + 4 * slack);
  Float4 knownAtCorners = Float4::all(1e30F);
  const auto servesCorners = [&](const Step& known) {
    knownAtCorners = lowest(knownAtCorners, costsToCorners(known.corner, step.window));
    return allAtMost(knownAtCorners, atCorners);
  };
  const float atAim = step.corner.costTo(step.aim) + kGainAtAim + slack;
  const auto servesAim = [&](const Step& known) {
    if (known.corner.costTo(step.aim) > atAim) return false;
    const Float4 through = known.window.crossing(known.corner.at, step.aim);
    return known.corner.costTo(through) + distance(through, step.aim) <= atAim;
  };
  return anyKnown(servesCorners) && anyKnown(servesAim);
}

void BoxSearch::offer(uint32_t parent, uint32_t site, uint32_t box, const Window& window) {
  const Corner& corner = steps_[parent].corner;
  const Step step{window, window.crossing(corner.at, goal_), corner, parent, site, box};
  const float cost = corner.costTo(step.aim), left = distance(step.aim, goal_);
  if (cost + left > longest_ || isBeaten(step)) return;
  isFull_ |= steps_.size() == steps_.capacity();
  if (isFull_) return;
  steps_.push_back(step);
  enqueue(static_cast<uint32_t>(steps_.size() - 1), cost + left);
}

void BoxSearch::expand(uint32_t index) {
  ++expanded_;
  Step& step = steps_[index];
  const uint32_t bucket = bucketOf(step);
  step.nextInBucket = firstInBucket(bucket);
  step.bucket = bucket;
  buckets_[bucket] = index;

  const Site& site = sites_[step.site];
  const AirMap& air = site.tile->air;
  const AirBox& box = air.boxes[step.box];
  const Window bounds = boundsOf(box, site.corner);
  const auto offerBox = [&](uint32_t nextSite, uint32_t next) {
    if (step.parent != kNone && steps_[step.parent].site == nextSite && steps_[step.parent].box == next)
      return;
    const Site& there = sites_[nextSite];
    offer(index, nextSite, next,
          Window::between(bounds, boundsOf(there.tile->air.boxes[next], there.corner)));
  };

  if (step.site == goalSite_) {
    if (step.box == goalBox_) return offer(index, step.site, kGoal, Window::at(goal_));
    for (const Descent descent : descents_) {
      if (descent.from == step.box) offerBox(step.site, descent.to);
    }
  }
  for (const uint32_t next : air.linksOf(step.box)) offerBox(step.site, next);
  for (int face = 0; face < kFaceCount; ++face) {
    if (!box.touches(face)) continue;
    const uint32_t beyond = siteBeyond(step.site, face);
    const Tile* tile = sites_[beyond].tile;
    if (!tile) {
      offer(
          index, beyond, 0,
          Window::between(bounds, boundsOf(view_->columns().openAir().air.boxes[0], sites_[beyond].corner)));
      continue;
    }
    for (const uint32_t next : tile->air.faceBoxes[oppositeFace(face)]) {
      if (box.faces(tile->air.boxes[next], face / 2)) offerBox(beyond, next);
    }
  }
}

}  // namespace earshot
