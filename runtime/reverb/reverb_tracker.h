#pragma once

#include "runtime/reverb/reverb_solver.h"

namespace earshot {

/// Follows the reverb of many pairs, a little in each update. Listeners' fields are solved one after another,
/// and sources are surveyed again as they move. What is reported glides toward the latest answer.
class ReverbTracker {
 public:
  ReverbTracker(const World& world, const Bands& air, size_t listeners, size_t sources, Memory* memory);

  /// Another world of the same scene.
  void setWorld(const World& world) {
    worldSwaps_ += &world != world_;
    world_ = &world;
  }

  /// Before each update, for every end: where it is, or nothing if it is not in use.
  void setListener(size_t index, std::optional<Vec3> position) { listeners_[index].moveTo(position); }
  void setSource(size_t index, std::optional<Vec3> position) { sources_[index].moveTo(position); }

  // An update is these three in turn. The first two return the ticks that they spent, about `most` at most.

  /// Takes half of `most` unless it is behind. With no limit it still keeps to its own pace, but an end that
  /// is new or has jumped is answered at once.
  uint64_t follow(float seconds, std::optional<uint64_t> most);
  /// Does nothing unless an end is new or has jumped, and has no full answer yet.
  uint64_t catchUp(uint64_t most);
  void glide(float seconds);

  const EarshotReverb& heard(size_t listener, size_t source) const {
    return pairs_[listener * sources_.size() + source].heard;
  }
  float outdoors(size_t listener) const { return listeners_[listener].outdoors; }

 private:
  struct End {
    std::optional<Vec3> position;
    Vec3 seenFrom;          ///< Where it was when it was last looked at.
    uint64_t revision = 0;  ///< Of the world then.
    uint64_t streamed = 0;  ///< And of the stream.
    uint64_t swaps = 0;
    uint32_t serial = 0;     ///< Counts its answers.
    uint32_t stillFor = 0;   ///< Updates.
    bool isKnown = false;    ///< False if it is new or has jumped, until it has been looked at.
    bool isBegun = false;    ///< Whether work in hand is for where it now is, more or less.
    bool isChanged = false;  ///< Whether its last answer followed a change of the world.
    Vec3 lastMove;

    bool isWaiting() const { return position && !isKnown; }
    void moveTo(std::optional<Vec3> to);
  };
  struct Listener : End {
    size_t field = 0;
    float outdoors = 0;
    bool hasDraft = false;  ///< Whether that field is only a draft.
  };
  struct Source : End {
    Vec3 point;
    size_t glimpseCount = 0;
  };
  struct Pair {
    EarshotReverb heard = kNoReverb, wanted = kNoReverb;
    uint32_t listenerSerial = 0, sourceSerial = 0;
    bool isAnswered = false;  ///< Since an end came or jumped, if only by a draft.
    bool isFresh = true;      ///< Whether it still waits for an answer that is no draft.
    float sinceJump = 0;      ///< Seconds.
    float hurryFor = 0;       ///< Seconds, after a change of the world.
  };

  bool isStale(const End& end, double stride, double reach) const;
  void begin(End& end) const;
  void solveListeners(const ReverbView& view, uint64_t until, bool onlyUnknown);
  void surveySources(const ReverbView& view, uint64_t until, bool onlyUnknown);
  void answerPairs(const ReverbView& view, uint64_t until, bool onlyFresh);
  void work(const ReverbView& view, uint64_t until);
  bool isBehind() const;

  const World* world_;
  uint64_t worldSwaps_ = 0;
  ReverbModel model_;
  FieldSolver solver_;
  Survey survey_;
  Vector<Field> fields_;  ///< One for each listener, and one being solved.
  Vector<Listener> listeners_;
  Vector<Source> sources_;
  Vector<Glimpse> glimpses_;  ///< kSourceRays for each source.
  Vector<Pair> pairs_;
  size_t spareField_, listenerInHand_ = 0, sourceInHand_ = 0, nextPair_ = 0;
};

}  // namespace earshot
