#pragma once

#include "runtime/paths/propagation/world_views.h"
#include "runtime/paths/tracking/search_record.h"

namespace earshot {

/// Decides which pairs of listener and source are searched in each update, and moves them all on.
class Tracker {
 public:
  /// A source or a listener.
  struct End {
    Vec3 position, before;  ///< Now, and at the last update.
    Vec3 move;              ///< In this update.
    Placement placement;
    float loudness = 1;
    float step = 0;  ///< The length of `move`.
    float stillFor = 0;
    bool isActive = false, isNew = false, isPlaced = false, hasJumped = false;

    void moveTo(Vec3 point) {
      isNew |= !isActive;
      isActive = true;
      position = point;
    }
  };

  Tracker(const World& world, const EarshotTrackerConfig& config, const EarshotSolverConfig& solver,
          Memory* memory);

  std::span<End> sources() { return sources_; }
  std::span<End> listeners() { return listeners_; }

  uint64_t update(float seconds, uint64_t budget);
  /// False if there is no such pair yet.
  bool report(uint32_t listener, uint32_t source, EarshotTracked& tracked) const;

 private:
  struct Pair {
    TrackedPair heard;
    SearchRecord record;
  };
  struct Turn {
    float priority;
    uint32_t listener, source;
    bool operator<(const Turn& other) const { return priority < other.priority; }
  };

  Pair& pairOf(uint32_t listener, uint32_t source) { return pairs_[listener * sources_.size() + source]; }
  template <class Visit>
  void forEachPair(Visit visit);
  void noteChanges(Pair& pair, const End& listener, const End& source, bool hasStreamed);
  const Placement& placementOf(const LevelView& view, End& end);
  uint64_t search(WorldViews& views, uint32_t listener, uint32_t source);
  void lendFindings(const LevelView& view, uint32_t listener, uint32_t lender);
  void hand(const LevelView& view, uint32_t listener, uint32_t source, bool isBorrowed);
  void advance(Pair& pair, const End& listener, const End& source, float seconds);

  const World& world_;
  Router router_;
  LossModel losses_;
  float levelRate_, turnRate_;
  Vector<End> sources_, listeners_;
  Vector<Pair> pairs_;
  Vector<Turn> turns_;
  Vector<uint32_t> activeSources_;
  std::array<Route, kMostRoutes - 1> rivals_;
  Findings findings_;
  uint64_t seenRevision_ = 0, seenStream_ = 0;
};

}  // namespace earshot
