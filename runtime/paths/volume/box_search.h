// A* over boxes of air, at any angle. A step's cost is the length of a nearly taut line through the windows
// on its way, and a box is entered again whenever that is shorter for some part of the window.
#pragma once

#include "runtime/core/grid_index.h"
#include "runtime/level/voxels/ray.h"
#include "runtime/paths/volume/trail.h"

namespace earshot {

enum class SearchEnd { kFound, kPaused, kExhausted, kFull, kNotLoaded };

/// Two routes that reach the listener within this angle of each other are heard as one: 10 degrees.
constexpr float kSameHeadingCosine = 0.985F;

/// Another way into a box of the shortest route.
struct Detour {
  float extraCost;
  uint32_t step, replacedStep;
  Vec3f heading;  ///< Roughly, the direction that the listener hears it from.
};

class BoxSearch {
 public:
  BoxSearch(size_t capacity, Memory* memory);

  /// Both ends lie in air voxels. `view` must outlive the search.
  void start(const LevelView& view, const VoxelFrame& frame, Vec3f from, Vec3f to, float longest);
  /// Goes on until it has expanded `limit` boxes in all.
  SearchEnd run(uint64_t limit);
  uint64_t expanded() const { return expanded_; }

  /// After kFound: searches on, and lists ways that are heard from another direction and cost no more than
  /// `margin` extra, the cheapest first.
  void findDetours(bool isHeardAtGoal, float margin, uint64_t limit, Vector<Detour>& detours);

  /// The windows on the route that was found, with both ends. False if they do not fit the vector's capacity.
  bool corridor(Vector<Window>& windows, const Detour* detour = nullptr) const;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  static constexpr uint32_t kGoal = kNoBox - 1;

  /// One way into one box.
  struct Step {
    Window window;
    Float4 aim;  ///< Where it crosses the window, if it then goes straight to the goal.
    Corner corner;
    uint32_t parent = kNone;
    uint32_t site = 0, box = 0;
    uint32_t trail = kNone;   ///< Set when it first leaves the queue. Until then its corner is its parent's.
    uint32_t bucket = kNone;  ///< Set once it is expanded.
    uint32_t nextInBucket = kNone;
    uint32_t nextOnRoute = kNone;
  };

  /// A tile that the search has reached.
  struct Site {
    Float4 corner;
    Int3 at;
    uint32_t firstBucket;
    const Tile* tile;
    std::array<uint32_t, kFaceCount> beyond;
  };

  /// A link from a searched box or from fringe, into fringe that leads to the goal.
  struct Descent {
    uint32_t from, to;
  };

  uint32_t siteAt(Int3 at);
  uint32_t siteBeyond(uint32_t site, int face);
  void listDescents(const AirMap& air);
  void enqueue(uint32_t step, float estimate);
  uint32_t bucketOf(const Step& step) const;
  uint32_t firstInBucket(uint32_t bucket) const;
  bool isBeaten(const Step& step) const;
  Vec3f headingOf(uint32_t step, bool isHeardAtGoal) const;
  void expand(uint32_t index);
  void offer(uint32_t parent, uint32_t site, uint32_t box, const Window& window);

  const LevelView* view_ = nullptr;
  VoxelFrame frame_;
  Float4 goal_;
  float longest_ = 0;
  uint32_t goalSite_ = 0, goalBox_ = kNoBox;
  uint32_t found_ = kNone;
  uint32_t nextBucket_ = 0;
  uint64_t expanded_ = 0;
  bool isFull_ = false;

  Vector<Descent> descents_;
  Vector<Step> steps_;
  Vector<Trail> trails_;
  Vector<uint64_t> queue_;  ///< A heap of estimates, with the step in the low half.
  Vector<Site> sites_;
  GridIndex siteIndex_;
  Vector<uint32_t> buckets_;  ///< The last step expanded into a box. Never cleared: firstInBucket() checks.
};

}  // namespace earshot
