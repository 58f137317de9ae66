// The part of a Tracker that gets findings for its pairs: by searching, by borrowing, or as an estimate.
#include <limits>

#include "runtime/level/voxels/ray.h"
#include "runtime/paths/tracking/tracker.h"

namespace earshot {
namespace {

/// Sources this close, in metres, may share a search: a crowd, or the parts of a machine.
constexpr double kLendingReach = 1.5;
/// What is left of a hidden source until it has been searched: 15, 23 and 30 dB down, as through one doorway.
/// It errs on the quiet side, as the source may be sealed in.
constexpr Bands kHiddenGuess{0.18F, 0.07F, 0.03F};
/// Just after a jump, a search with no route after this long makes way for others. It leads a long way round,
/// so its source is quieter than its distance says.
constexpr uint64_t kTicksBeforeMakingWay = 15000;
/// Seconds. After that, dropping a search would only delay the last source.
constexpr float kMakingWayFor = 0.06F;
/// The estimated power of a source that has made way.
constexpr float kLongWayRound = 0.01F;
/// After a jump, the loudest sources should be right within the first, and all within the second.
constexpr float kSecondsForTheLoudest = 0.1F, kSecondsForAll = 0.45F;
/// The running mean of a search's cost follows about the last eight.
constexpr float kWeightOfLastSearch = 0.125F;
constexpr uint64_t kSourcesComparedPerTick = 4;

/// In metres: a change in the world that only longer paths touch cannot be heard.
double longestThatMatters(const Findings& findings, Vec3 listener, Vec3 source) {
  if (!isAudible(findings.status) || findings.metAjarThing) return std::numeric_limits<double>::infinity();
  const HeldRoute& main = findings.routes[0];
  const bool isInPlainSight = main.isDirect && findings.routeCount == 1 && main.occluders == kUnweakened;
  return main.lengthFor(listener, source) + (isInPlainSight ? 2 * kRivalMargin : kWidestRivalMargin);
}

}  // namespace

void Tracker::serveTurns() {
  std::make_heap(turns_.begin(), turns_.end());
  while (spent_ < limit_) {
    if (!search_) search_ = startNextSearch();
    if (!search_) return;
    continueSearch(*search_);
  }
}

std::optional<Tracker::Search> Tracker::startNextSearch() {
  while (!turns_.empty()) {
    std::pop_heap(turns_.begin(), turns_.end());
    const PairId id = turns_.back().id;
    turns_.pop_back();
    const bool hasJustBorrowed = pairOf(id).record.waited == 0;
    if (hasJustBorrowed) continue;
    const Care care = careFor(pairOf(id).record);
    inquiry_.start(listeners_[id.listener].position, sources_[id.source].position, care);
    return Search{id, world_->revision(), world_->streamRevision(), care};
  }
  return {};
}

/// When thorough searches would leave estimates playing for too long, all but the loudest get a hasty one
/// first.
Care Tracker::careFor(const SearchRecord& record) const {
  if (!isBudgeted_ || !record.isEstimate || record.ageSeconds < kSecondsForTheLoudest) return Care::kThorough;
  const float updatesNeeded =
      static_cast<float>(turns_.size()) * ticksPerSearch_ / static_cast<float>(limit_);
  return record.ageSeconds + updatesNeeded * seconds_ > kSecondsForAll ? Care::kHasty : Care::kThorough;
}

void Tracker::continueSearch(Search& search) {
  SearchRecord& record = pairOf(search.id).record;
  const bool mayMakeWay = isBudgeted_ && record.isEstimate && !record.hasMadeWay &&
                          record.ageSeconds < kMakingWayFor && !turns_.empty() &&
                          search.ticks < kTicksBeforeMakingWay;
  uint64_t allowance = limit_ - spent_;
  if (mayMakeWay) allowance = std::min(allowance, kTicksBeforeMakingWay - search.ticks);
  const uint64_t ticks = inquiry_.advance(*world_, allowance);
  spent_ += ticks;
  search.ticks += ticks;
  if (inquiry_.isDone()) {
    finishSearch(search);
    search_.reset();
  } else if (mayMakeWay && search.ticks >= kTicksBeforeMakingWay && inquiry_.isSeekingShortest()) {
    record.hasMadeWay = true;
    record.estimatedPower *= kLongWayRound;
    search_.reset();
  }
}

void Tracker::finishSearch(const Search& search) {
  const Findings& findings = inquiry_.findings();
  const Vec3 listener = inquiry_.pair().listener, source = inquiry_.pair().source;
  SearchRecord record{listener, source, search.updates, search.seconds, search.ticks};
  record.isRough = search.care == Care::kHasty;
  if (!record.isRough)
    ticksPerSearch_ += kWeightOfLastSearch * (static_cast<float>(search.ticks) - ticksPerSearch_);
  record.longestThatMatters = static_cast<float>(
      std::min(longestThatMatters(findings, listener, source), inquiry_.router().longest()));
  record.isOutdated =
      search.isOfAnotherWorld ||
      world_->hasChangedNear(search.revision, listener, source, record.longestThatMatters) ||
      (findings.status == RouteStatus::kNotLoaded && search.stream != world_->streamRevision());
  // A change under a search can lead it nowhere. That is no reason to fall silent.
  const bool isLost = record.isOutdated && (findings.status == RouteStatus::kUndecided ||
                                            findings.status == RouteStatus::kOutOfRange);
  if (isLost) {
    pairOf(search.id).record.isOutdated = true;
    pairOf(search.id).record.waited = 0;
    return;
  }
  hand(search.id, findings, record);
  if (listeners_[search.id.listener].step > 0 && !listeners_[search.id.listener].hasJumped)
    lendFindings(search.id, record);
}

/// Sources that stand close together, far behind their last corner, are heard by the same routes.
void Tracker::lendFindings(PairId lender, const SearchRecord& record) {
  const Findings& findings = inquiry_.findings();
  const Placement& from = inquiry_.pair().origin;
  const bool isSealed = findings.status == RouteStatus::kBlocked;
  if (from.kind > Placement::kMoved || !world_->scene().hasVoxels()) return;
  if (!isSealed && findings.status != RouteStatus::kDiffracted) return;
  const HeldRoute& main = findings.routes[0];
  const double reach =
      isSealed ? kLendingReach
               : std::min({kLendingReach, double{main.detour}, distance(main.last, record.source) / 3});
  const LevelView view = world_->view();
  view.spend(activeSources_.size() / kSourcesComparedPerTick);
  for (const uint32_t source : activeSources_) {
    const Vec3 apart = sources_[source].position - record.source;
    if (dot(apart, apart) > reach * reach || source == lender.source) continue;
    const Pair& pair = pairOf({lender.listener, source});
    if (pair.record.age <= record.age || pair.heard.status() != findings.status) continue;
    if (spent_ + view.spent() >= limit_) break;
    const Placement& borrower = placementOf(view, sources_[source]);
    if (borrower.kind > Placement::kMoved ||
        firstHit(view, from.point, borrower.point).end != RayEnd::kReached)
      continue;
    SearchRecord borrowed = record;
    borrowed.source = sources_[source].position;
    borrowed.isRough = true;
    hand({lender.listener, source}, findings, borrowed);
  }
  spent_ += view.spent();
}

void Tracker::hand(PairId id, const Findings& findings, SearchRecord record) {
  Pair& pair = pairOf(id);
  // An estimate is replaced, not faded: a glide of its distance would be heard as a change of pitch.
  const bool isEstimateBorneOut =
      pair.heard.status() == RouteStatus::kDirect && findings.status == RouteStatus::kDirect;
  if (pair.record.isEstimate && (!isEstimateBorneOut || pair.record.age == 0)) pair.heard.restart();
  record.isHurried = pair.record.isOutdated || pair.record.isHurried || pair.record.isEstimate;
  pair.record = record;
  pair.heard.adopt(findings, listeners_[id.listener].position, sources_[id.source].position);
  spent_ += kTicksPerFade;
}

/// One ray tells whether the source is in sight. With no time for that, it is taken to be hidden.
void Tracker::estimate(PairId id, bool mayLook) {
  End &ear = listeners_[id.listener], &origin = sources_[id.source];
  const double apart = distance(ear.position, origin.position);
  Findings findings{.status = RouteStatus::kDiffracted, .routeCount = 1};
  if (apart > inquiry_.router().longest()) {
    findings = {.status = RouteStatus::kOutOfRange};
  } else if (mayLook && world_->scene().hasVoxels()) {
    const LevelView view = world_->view();
    const Placement &from = placementOf(view, ear), &to = placementOf(view, origin);
    const bool areInAir = std::max(from.kind, to.kind) <= Placement::kMoved;
    if (areInAir && firstHit(view, from.point, to.point).end == RayEnd::kReached)
      findings.status = RouteStatus::kDirect;
    spent_ += view.spent();
  }
  if (findings.status != RouteStatus::kDirect) findings.routes[0].occluders = kHiddenGuess;
  Pair& pair = pairOf(id);
  pair.heard.adopt(findings, ear.position, origin.position);
  pair.record = {.listener = ear.position, .source = origin.position, .isEstimate = true};
  pair.record.estimatedPower = powerOf(findings.routes[0].occluders, static_cast<float>(apart));
}

const Placement& Tracker::placementOf(const LevelView& view, End& end) {
  if (!std::exchange(end.isPlaced, true)) end.placement = inquiry_.router().place(view, end.position);
  return end.placement;
}

}  // namespace earshot
