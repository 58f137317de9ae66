#include "runtime/paths/volume/volume_solver.h"

#include <limits>

namespace earshot {
namespace {

/// The search's lengths may be a few hundredths too long, as the corners far behind a step no longer slide.
constexpr float kRangeAllowance = 1.05F;
/// Most of them go the same way as a known path. Four times as many find no shorter one on the real levels.
constexpr size_t kMostDetours = 16;
/// A search for rivals may go on for this share of the steps so far, and enough to get round a pillar or to a
/// second door when the first search was short.
constexpr float kShareOfStepsForRivals = 0.25F;
constexpr uint64_t kLeastStepsForRivals = 24;
/// Another chain is pulled if it promises to beat the path by this share. Its own path will be longer than it
/// promises too, by about as much as the first one was, so only a part of that excess is doubt.
constexpr float kTrustedShare = 0.005F;
constexpr float kDoubtShare = 0.6F;
/// Pulls for each route that is asked for. Not tuned.
constexpr int kMostPullsInDoubt = 2, kMostPullsForRival = 2;
/// In faces of voxels, and in voxels. A way through a smaller gap than half a door ranks as up to 4 m longer,
/// so that a row of vents cannot crowd out a door.
constexpr float kAreaOfADoor = 80, kCostOfAPinhole = 40;

}  // namespace

std::optional<RouteStatus> statusOf(Connection connection) {
  if (connection == Connection::kSeparate) return RouteStatus::kBlocked;
  if (connection == Connection::kBeyondReach) return RouteStatus::kOutOfRange;
  if (connection == Connection::kNotLoaded) return RouteStatus::kNotLoaded;
  return {};
}

VolumeSolver::VolumeSolver(size_t capacity, VolumeFlood& flood, Memory* memory)
    : flood_(flood), search_(capacity, memory), puller_(memory), known_(memory), detours_(memory) {
  detours_.reserve(kMostDetours);
}

void VolumeSolver::start(const RouteRequest& request) {
  request_ = request;
  stage_ = Stage::kLooking;
  isFirstRoute_ = true;
  hasChain_ = false;
  margin_ = 0;
  answer_ = {};
  known_.clear();
  detours_.clear();
}

void VolumeSolver::startNext(double longest) {
  assert(stage_ == Stage::kDone && !known_.isEmpty());
  isFirstRoute_ = false;
  longest_ = static_cast<float>(std::min(longest, request_.longest) / frame_.voxelSize);
  pullsLeft_ = kMostPullsForRival;
  finish(RouteStatus::kOutOfRange);
  if (!answer_.empty() || longest_ <= known_.shortestLength()) return;
  if (hasChain_) return seekDetours(longest_ - known_.shortestLength());
  stage_ = Stage::kLooking;
}

bool VolumeSolver::advance(const LevelView& view, uint64_t until, Route& route) {
  while (stage_ != Stage::kDone) {
    if (view.spent() >= until) return false;
    step(view, until);
  }
  deliver(route);
  return true;
}

void VolumeSolver::step(const LevelView& view, uint64_t until) {
  switch (stage_) {
    case Stage::kLooking:
      return look(view);
    case Stage::kFlooding:
      return flood(view, until);
    case Stage::kSearching:
      return search(view, until);
    case Stage::kPulling:
      return pull(view, until);
    case Stage::kWidening:
      return widen(view, until);
    case Stage::kListing:
      return list(view, until);
    case Stage::kChoosing:
      return choose(view);
    case Stage::kDone:
      return;
  }
}

/// Everything is worked out from the same end whichever is the listener, so swapping the two changes nothing.
void VolumeSolver::look(const LevelView& view) {
  const MissWatch watch(view);
  if (isFirstRoute_) {
    isFromSource_ = request_.source < request_.listener;
    frame_ = VoxelFrame::near(std::min(request_.source, request_.listener), view.level().voxelSize);
    longest_ = static_cast<float>(request_.longest / frame_.voxelSize);
    const std::array line{frame_.toLocal(std::min(request_.source, request_.listener)),
                          frame_.toLocal(std::max(request_.source, request_.listener))};
    const RayEnd end = firstHit(view, frame_, line[0], line[1]).end;
    ends_ = {PathEnd{Float4(line[0])}, PathEnd{Float4(line[1])}};
    hasSearched_ = false;
    if (end == RayEnd::kReached) known_.add(line);
    if (end == RayEnd::kReached) longest_ = std::numeric_limits<float>::max();
    if (end != RayEnd::kStopped) return finish(RouteStatus::kNotLoaded);
  }
  if (!findEnds(view)) return finish(watch.hasMissed() ? RouteStatus::kNotLoaded : RouteStatus::kBlocked);
  hasSearched_ = true;
  search_.start(frame_, ends_[0], ends_[1], kRangeAllowance * longest_);
  stage_ = isFirstRoute_ ? Stage::kFlooding : Stage::kSearching;
  if (!isFirstRoute_) return;
  const auto voxelOf = [&](const PathEnd& end) { return frame_.origin + floorToInt(toVec3(end.point)); };
  flood_.start(view, voxelOf(ends_[0]), voxelOf(ends_[1]), kRangeAllowance * longest_);
}

/// The search starts from the end in the smaller box: from indoors it has less to flood than from the open.
bool VolumeSolver::findEnds(const LevelView& view) {
  for (PathEnd& end : ends_) {
    const std::optional<PathEnd> found = PathEnd::find(view, frame_, toVec3(end.point));
    if (!found) return false;
    end = *found;
  }
  if (isFirstRoute_ && ends_[1].roominess < ends_[0].roominess) {
    std::swap(ends_[0], ends_[1]);
    isFromSource_ = !isFromSource_;
  }
  return true;
}

void VolumeSolver::flood(const LevelView& view, uint64_t until) {
  const std::optional<Connection> connection = flood_.advance(view, until);
  if (!connection) return;
  if (const std::optional<RouteStatus> status = statusOf(*connection)) return finish(*status);
  stage_ = Stage::kSearching;
}

void VolumeSolver::search(const LevelView& view, uint64_t until) {
  const SearchEnd end = search_.advance(view, request_.budget, until);
  if (end == SearchEnd::kPaused) return;
  if (end == SearchEnd::kNotLoaded) return finish(RouteStatus::kNotLoaded);
  if (end == SearchEnd::kExhausted) return finish(RouteStatus::kOutOfRange);
  if (end != SearchEnd::kFound || !search_.copyChain(puller_.chain())) return finish(RouteStatus::kUndecided);
  hasChain_ = true;
  estimate_ = puller_.estimate(view);
  if (!isFirstRoute_) return seekDetours(longest_ - known_.shortestLength());
  pullsLeft_ = kMostPullsInDoubt;
  puller_.start(frame_, ends_);
  stage_ = Stage::kPulling;
}

void VolumeSolver::pull(const LevelView& view, uint64_t until) {
  const ChainPuller::Result result = puller_.advance(view, until);
  if (result == ChainPuller::Result::kPaused) return;
  const bool isFirstChain = known_.isEmpty();
  if (result == ChainPuller::Result::kNotLoaded) return fail(RouteStatus::kNotLoaded);
  if (result == ChainPuller::Result::kTaut) known_.add(puller_.path());
  if (known_.isEmpty()) return finish(RouteStatus::kUndecided);
  if (!isFirstRoute_) {
    finish(RouteStatus::kOutOfRange);
    if (!answer_.empty()) return;
  }
  stage_ = Stage::kChoosing;
  // Cells are not quite convex. If the path is much longer than its chain promised, another may be shorter.
  if (isFirstChain && request_.care == Care::kThorough && doubt() > 0) seekDetours(doubt());
}

float VolumeSolver::doubt() const {
  return kDoubtShare * (known_.shortestLength() - estimate_) - kTrustedShare * estimate_;
}

void VolumeSolver::seekDetours(float margin) {
  stage_ = Stage::kChoosing;
  if (margin <= margin_) return;
  margin_ = margin;
  search_.widen(margin);
  // The search meets the closest rivals first, and those matter most.
  const auto more = static_cast<uint64_t>(kShareOfStepsForRivals * static_cast<float>(search_.expanded()));
  expansionLimit_ = std::min(request_.budget, search_.expanded() + more + kLeastStepsForRivals);
  nextListed_ = 0;
  detours_.clear();
  stage_ = Stage::kWidening;
}

void VolumeSolver::widen(const LevelView& view, uint64_t until) {
  const SearchEnd end = search_.advance(view, expansionLimit_, until);
  if (end == SearchEnd::kNotLoaded) return fail(RouteStatus::kNotLoaded);
  if (end != SearchEnd::kPaused) stage_ = Stage::kListing;
}

void VolumeSolver::list(const LevelView& view, uint64_t until) {
  const std::optional<uint32_t> next = search_.listDetours(view, nextListed_, until, detours_);
  nextListed_ = next.value_or(0);
  if (next) return;
  // For the shortest only the length counts. Of the others, the wide ones are the likelier to be loud.
  const auto rankOf = [&](const Detour& detour) {
    const float narrowness = isFirstRoute_ ? 0 : std::max(0.0F, 1 - detour.narrowest / kAreaOfADoor);
    return std::pair(detour.extraCost + kCostOfAPinhole * narrowness, detour.step);
  };
  std::sort(detours_.begin(), detours_.end(),
            [&](const Detour& a, const Detour& b) { return rankOf(b) < rankOf(a); });
  stage_ = Stage::kChoosing;
}

void VolumeSolver::choose(const LevelView& view) {
  if (detours_.empty() || pullsLeft_ == 0 || known_.isFull()) return finish(RouteStatus::kOutOfRange);
  const Detour detour = detours_.back();
  detours_.pop_back();
  if (!search_.copyChain(puller_.chain(), &detour)) return;
  view.spend(puller_.chain().portals.size());
  const MissWatch watch(view);
  const bool isDistinct = known_.goesAnotherWay(view, frame_, puller_.chain());
  if (watch.hasMissed()) return fail(RouteStatus::kNotLoaded);
  if (!isDistinct || puller_.estimate(view) > (isFirstRoute_ ? estimate_ + doubt() : longest_)) return;
  --pullsLeft_;
  puller_.start(frame_, ends_);
  stage_ = Stage::kPulling;
}

void VolumeSolver::finish(RouteStatus ifNone) {
  fail(ifNone);
  answer_ = known_.takeShortest(longest_);
}

void VolumeSolver::fail(RouteStatus status) {
  answer_ = {};
  status_ = status;
  stage_ = Stage::kDone;
}

void VolumeSolver::deliver(Route& route) const {
  route.work = hasSearched_ ? std::max<uint64_t>(search_.expanded(), 1) : 1;
  route.status = answer_.empty()      ? status_
                 : answer_.size() > 2 ? RouteStatus::kDiffracted
                                      : RouteStatus::kDirect;
  route.points.assign(1, request_.listener);
  for (size_t i = 1; i + 1 < answer_.size(); ++i)
    route.points.push_back(frame_.toWorld(answer_[isFromSource_ ? answer_.size() - 1 - i : i]));
  route.points.push_back(request_.source);
}

}  // namespace earshot
