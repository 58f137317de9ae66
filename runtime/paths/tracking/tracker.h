// An update moves every pair's voices on, and spends what is left of its budget on searches, the most audible
// pair first. A search that does not fit goes on in the next update, while the pair's last answer plays, or
// an estimate if it has none.
#pragma once

#include <tuple>

#include "runtime/paths/propagation/inquiry.h"
#include "runtime/paths/tracking/search_record.h"
#include "runtime/paths/tracking/tracked_end.h"

namespace earshot {

/// One unit of a caller's budget. It makes the manual's 2000 a third of a millisecond.
constexpr uint64_t kTicksPerWork = 16;

/// What a pair takes in each update in which it fades toward new findings.
constexpr uint64_t kTicksPerFade = 70;

class Tracker {
 public:
  using End = TrackedEnd;

  Tracker(const World& world, const EarshotTrackerConfig& config, const EarshotSolverConfig& solver,
          Memory* memory);

  std::span<End> sources() { return sources_; }
  std::span<End> listeners() { return listeners_; }

  const World& world() const { return *world_; }
  /// Another world of the same scene. Neither changes during the call.
  void setWorld(const World& world);

  /// The budget and the result are in the caller's units of work.
  uint64_t update(float seconds, uint64_t budget);
  /// False if there is no such pair yet.
  bool report(uint32_t listener, uint32_t source, EarshotTracked& tracked) const;

 private:
  struct Pair {
    TrackedPair heard;
    SearchRecord record;
  };
  struct PairId {
    uint32_t listener = 0, source = 0;
    bool operator==(const PairId&) const = default;
  };
  struct Turn {
    float priority;
    PairId id;
    bool operator<(const Turn& other) const {
      return std::tie(priority, other.id.listener, other.id.source) <
             std::tie(other.priority, id.listener, id.source);
    }
  };
  /// The search that is under way.
  struct Search {
    PairId id;
    uint64_t revision = 0, stream = 0;  ///< The world's, when it began.
    Care care = Care::kThorough;
    uint64_t ticks = 0;
    uint32_t updates = 0;
    float seconds = 0;
    bool isOfAnotherWorld = false;
  };

  Pair& pairOf(PairId id) { return pairs_[id.listener * sources_.size() + id.source]; }
  template <class Visit>
  void forEachPair(Visit visit);
  void beginUpdate(float seconds);
  void review(PairId id, float seconds, bool hasStreamed);
  void noteChanges(PairId id, bool hasStreamed);
  void queueIfDue(PairId id);
  void advance(PairId id, float seconds);

  void serveTurns();
  std::optional<Search> startNextSearch();
  Care careFor(const SearchRecord& record) const;
  void continueSearch(Search& search);
  void finishSearch(const Search& search);
  void lendFindings(PairId lender, const SearchRecord& record);
  void hand(PairId id, const Findings& findings, SearchRecord record);
  void estimate(PairId id, bool mayLook);
  const Placement& placementOf(const LevelView& view, End& end);

  const World* world_;
  Inquiry inquiry_;
  float levelRate_, turnRate_;
  Vector<End> sources_, listeners_;
  Vector<Pair> pairs_;
  Vector<Turn> turns_;
  Vector<uint32_t> activeSources_;
  std::optional<Search> search_;
  uint64_t spent_ = 0;  ///< Ticks of this update, with those that moving the voices on will take.
  uint64_t limit_ = 0;
  float seconds_ = 0;
  float ticksPerSearch_ = 0;  ///< A running mean of the thorough ones.
  bool isBudgeted_ = false;
  uint64_t seenRevision_ = 0, seenStream_ = 0;
};

}  // namespace earshot
