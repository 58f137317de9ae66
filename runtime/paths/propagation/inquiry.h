// All the work for one listener and one source, in an order that can stop after any small piece and go on in
// a later frame. A one-off query and a tracker run the same steps, so they give the same answers.
#pragma once

#include "runtime/paths/propagation/ajar_doors.h"
#include "runtime/paths/propagation/hearing.h"
#include "runtime/paths/propagation/router.h"

namespace earshot {

/// Centuries of work, with room to add to.
constexpr uint64_t kEndlessTicks = uint64_t{1} << 62;

/// In metres. Past a door that is ajar a way of any length is wanted, but that is found by shutting the door.
constexpr double kWidestRivalMargin = 8;

class Inquiry {
 public:
  /// Throws Failure if the scene lacks what the method needs.
  Inquiry(const Scene& scene, const EarshotSolverConfig& config, Memory* memory);

  /// The detour model plays one route. Only a tracker needs its rivals, to fade between them.
  void forgoRivalsByDetour() { forgoesRivalsByDetour_ = true; }
  void configure(const EarshotSolverConfig& config);
  const Router& router() const { return router_; }
  const LossModel& losses() const { return losses_; }

  /// Both points are finite. Whatever was under way is dropped.
  void start(Vec3 listener, Vec3 source, Care care = Care::kThorough);
  /// Works for about `allowance` ticks, or until it is done, and returns how many it took. If the world
  /// changes between calls, the findings may be of either state, or undecided.
  uint64_t advance(const World& world, uint64_t allowance);
  bool isSeekingShortest() const { return way_ == Way::kShortest && stage_ <= Stage::kRouting; }
  bool isDone() const { return stage_ == Stage::kDone; }

  const HeardPair& pair() const { return pair_; }
  const Findings& findings() const { return findings_; }
  /// The points of the first route in the findings, if there is one.
  std::span<const Vec3> answer() const { return answer_; }

 private:
  enum class Stage { kPlacing, kRouting, kHearing, kFinishing, kDone };
  /// What is being routed and heard, in this order.
  enum class Way { kShortest, kRival, kRoundDoorsAjar, kThroughShutDoors };

  void step(const World& world, const LevelView& view, uint64_t until);
  void noteRoute(const World& world);
  void hear(const World& world, const LevelView& view);
  void seekNextWay(const World& world);
  void seek(Way way);
  bool isInADoorAjar(const World& world) const;

  Router router_;
  LossModel losses_;
  Hearing hearing_;
  AjarDoors doors_;
  HeardPair pair_;
  Stage stage_ = Stage::kDone;
  Care care_ = Care::kThorough;
  Way way_ = Way::kShortest;
  int waysOfThisKind_ = 0;
  bool hasDoorsToShut_ = false, forgoesRivalsByDetour_ = false;
  double shortest_ = 0;  ///< In metres.
  uint64_t work_ = 0;
  Findings findings_;
  Vector<Vec3> answer_;
};

}  // namespace earshot
