#pragma once

#include "runtime/paths/route.h"
#include "runtime/paths/volume/cell_search.h"
#include "runtime/paths/volume/chain_puller.h"
#include "runtime/paths/volume/known_paths.h"
#include "runtime/paths/volume/volume_flood.h"

namespace earshot {

/// The answer, if a flood settles it.
std::optional<RouteStatus> statusOf(Connection connection);

/// Finds the shortest path through the air in three dimensions, and then other ways round, one at a time. It
/// searches the cells of air for a chain, and pulls a path taut along that.
///
/// It works in slices, and holds no tile from one to the next. Where they end changes nothing in the answer.
class VolumeSolver {
 public:
  VolumeSolver(size_t capacity, VolumeFlood& flood, Memory* memory);

  void start(const RouteRequest& request);
  /// After an audible route: asks for another, of up to `longest` metres. If there is none, its status says
  /// so.
  void startNext(double longest);
  /// Goes on until it has filled `route` and returns true, or until `view` has spent `until`.
  bool advance(const LevelView& view, uint64_t until, Route& route);

 private:
  enum class Stage { kLooking, kFlooding, kSearching, kPulling, kWidening, kListing, kChoosing, kDone };

  void step(const LevelView& view, uint64_t until);
  void look(const LevelView& view);
  bool findEnds(const LevelView& view);
  void flood(const LevelView& view, uint64_t until);
  void search(const LevelView& view, uint64_t until);
  void pull(const LevelView& view, uint64_t until);
  void seekDetours(float margin);
  void widen(const LevelView& view, uint64_t until);
  void list(const LevelView& view, uint64_t until);
  void choose(const LevelView& view);
  float doubt() const;
  void finish(RouteStatus ifNone);
  void fail(RouteStatus status);
  void deliver(Route& route) const;

  RouteRequest request_;
  VoxelFrame frame_;
  std::array<PathEnd, 2> ends_;  ///< Where the search starts, and its goal.
  bool isFromSource_ = false;

  Stage stage_ = Stage::kDone;
  bool isFirstRoute_ = true;
  bool hasSearched_ = false, hasChain_ = false;
  float longest_ = 0;   ///< In voxels, for the route that is sought now.
  float estimate_ = 0;  ///< Of the first chain.
  float margin_ = 0;    ///< How much dearer than that the listed detours may be.
  uint64_t expansionLimit_ = 0;
  uint32_t nextListed_ = 0;
  int pullsLeft_ = 0;
  RouteStatus status_ = RouteStatus::kBlocked;
  std::span<const Vec3f> answer_;

  VolumeFlood& flood_;
  CellSearch search_;
  ChainPuller puller_;
  KnownPaths known_;
  Vector<Detour> detours_;  ///< The next to try is the last.
};

}  // namespace earshot
