#include "runtime/paths/volume/chain_puller.h"

#include "runtime/paths/route.h"

namespace earshot {
namespace {

/// The search has left the points near their places.
constexpr int kChainRounds = 4;
constexpr uint64_t kTicksPerCorridorWindow = 8;

}  // namespace

ChainPuller::ChainPuller(Memory* memory)
    : chain_(memory),
      threader_(memory),
      corridor_(memory),
      string_(kMaxWindows, memory),
      tightener_(kMaxRoutePoints, memory),
      corners_(memory) {
  static_assert(CellChain::kMostPortals <= kMaxWindows);
  corners_.reserve(kMaxRoutePoints);
}

float ChainPuller::estimate(const LevelView& view) {
  const float length = string_.pull(chain_.portals, chain_.points, kChainRounds);
  view.spend(string_.takeTicks());
  return length;
}

void ChainPuller::start(const VoxelFrame& frame, const std::array<PathEnd, 2>& ends) {
  frame_ = frame;
  ends_ = ends;
  stage_ = Stage::kThreading;
  threader_.start();
}

ChainPuller::Result ChainPuller::advance(const LevelView& view, uint64_t until) {
  const MissWatch watch(view);
  Result result = Result::kPaused;
  while (result == Result::kPaused && view.spent() < until) {
    result = step(view);
    view.spend(string_.takeTicks());
    if (watch.hasMissed()) return Result::kNotLoaded;
  }
  return result;
}

ChainPuller::Result ChainPuller::step(const LevelView& view) {
  if (stage_ == Stage::kThreading) {
    const BoxThreader::Progress progress =
        threader_.advance(view, frame_, chain_, ends_, corridor_.windows());
    if (progress == BoxThreader::Progress::kDone) stage_ = Stage::kFindingCorners;
    return progress == BoxThreader::Progress::kFailed ? Result::kFailed : Result::kPaused;
  }
  if (stage_ == Stage::kFindingCorners) {
    view.spend(kTicksPerCorridorWindow * corridor_.windows().size());
    if (!corridor_.findCorners(string_, corners_)) return Result::kFailed;
    tightener_.start(view, frame_, corners_);
    stage_ = Stage::kTightening;
    return Result::kPaused;
  }
  return tightener_.advance(view, string_, corners_) ? Result::kTaut : Result::kPaused;
}

}  // namespace earshot
