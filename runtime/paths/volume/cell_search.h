// A* over cells of air, at any angle. A step's cost is the length of a nearly taut line through the portals
// on its way, and a cell is entered again whenever that is shorter for some part of the portal.
//
// It can stop after any step and go on with another view, in which tiles may have changed. It then stays
// safe, but may find a chain that leads nowhere.
#pragma once

#include "runtime/core/grid_index.h"
#include "runtime/paths/volume/path_end.h"
#include "runtime/paths/volume/trail.h"

namespace earshot {

enum class SearchEnd { kFound, kPaused, kAtLimit, kExhausted, kFull, kNotLoaded };

/// Another way into a cell of the shortest chain.
struct Detour {
  float extraCost;
  float narrowest;  ///< The area of its smallest portal, in faces of voxels.
  uint32_t step, replacedStep;
};

class CellSearch {
 public:
  CellSearch(size_t capacity, Memory* memory);

  void start(const VoxelFrame& frame, const PathEnd& from, const PathEnd& to, float longest);
  /// Goes on until it has expanded `limit` cells in all, or `view` has spent `until`.
  SearchEnd advance(const LevelView& view, uint64_t limit, uint64_t until);
  uint64_t expanded() const { return expanded_; }

  /// After kFound: lets advance() go on to ways that cost up to `margin` more.
  void widen(float margin);
  /// Then this adds those that it met to `detours`, which keeps the cheapest that fit. It looks at the steps
  /// from `first` on until `view` has spent `until`, and returns the step to go on with, or nothing at the
  /// end.
  std::optional<uint32_t> listDetours(const LevelView& view, uint32_t first, uint64_t until,
                                      Vector<Detour>& detours) const;

  /// The way that was found. False if it does not fit.
  bool copyChain(CellChain& chain, const Detour* detour = nullptr) const;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  static constexpr uint32_t kGoal = kNone - 1;

  /// One way into one cell.
  struct Step {
    Window portal;
    Float4 aim;  ///< Where it crosses the portal, if it then goes straight to the goal.
    Corner corner;
    uint32_t parent = kNone;
    uint32_t site = 0, cell = 0;
    uint32_t trail = kNone;   ///< Set when it first leaves the queue. Until then its corner is its parent's.
    uint32_t bucket = kNone;  ///< Set once it is known: when it is expanded, or sooner if room is short.
    uint32_t nextInBucket = kNone;
    uint32_t nextOnRoute = kNone;
  };

  /// A tile that the search has reached.
  struct Site {
    Float4 corner;
    Int3 at;
    uint32_t slice;  ///< `tile` holds only during this one.
    const Tile* tile;
    std::array<uint32_t, kFaceCount> beyond;
  };

  uint32_t siteAt(Int3 at);
  uint32_t siteBeyond(uint32_t site, int face);
  const Tile* tileOf(uint32_t site);
  void enqueue(uint32_t step, float estimate);
  bool isRequeuedAfterPulling(uint32_t index);
  uint32_t bucketOf(const Step& step) const;
  uint32_t firstInBucket(uint32_t bucket) const;
  void makeKnown(uint32_t index);
  /// From then on each cell is entered once, so that a vast search ends with a way, if a longer one.
  bool isShortOfRoom() const { return steps_.size() > steps_.capacity() / 3; }
  bool isBeaten(const Step& step) const;
  void expand(uint32_t index);
  void offerAcross(uint32_t parent, const AirMap& air, int face);
  void offer(uint32_t parent, uint32_t site, uint32_t cell, const Window& portal);
  std::optional<Detour> detourBy(uint32_t index) const;

  const LevelView* view_ = nullptr;
  VoxelFrame frame_;
  Float4 goal_;
  float longest_ = 0, margin_ = 0;
  uint32_t goalSite_ = 0, goalCell_ = 0;
  uint32_t found_ = kNone;
  uint32_t slice_ = 0;
  uint64_t expanded_ = 0;
  bool isFull_ = false;

  Vector<Step> steps_;
  Vector<Trail> trails_;
  Vector<uint64_t> queue_;  ///< A heap of estimates, with the step in the low half.
  Vector<Site> sites_;
  GridIndex siteIndex_;
  Vector<uint32_t> buckets_;  ///< The last step known into a cell. Never cleared: firstInBucket() checks.
};

}  // namespace earshot
