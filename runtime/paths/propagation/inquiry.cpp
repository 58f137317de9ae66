#include "runtime/paths/propagation/inquiry.h"

namespace earshot {
namespace {

/// Three routes are played. One more may turn out louder than one of those.
constexpr int kMostRivals = 3;
/// Each is a whole search. More doors ajar than this, one beside the other, are rare.
constexpr int kMostWaysRoundDoors = 3;
constexpr uint64_t kTicksPerInquiryStep = 10;

}  // namespace

Inquiry::Inquiry(const Scene& scene, const EarshotSolverConfig& config, Memory* memory)
    : router_(scene, config, memory), losses_(config), answer_(memory) {
  answer_.reserve(kMaxRoutePoints + 2);
}

void Inquiry::configure(const EarshotSolverConfig& config) {
  const LossModel losses(config);
  router_.configure(config);
  losses_ = losses;
}

void Inquiry::start(Vec3 listener, Vec3 source, Care care) {
  care_ = care;
  pair_ = {
      .listener = listener, .source = source, .longest = router_.longest(), .isOnMaps = router_.isOnMaps()};
  stage_ = Stage::kPlacing;
  way_ = Way::kShortest;
  hasDoorsToShut_ = false;
  doors_.clear();
}

uint64_t Inquiry::advance(const World& world, uint64_t allowance) {
  // Streaming frees no tile during the call, though the views within it come and go.
  const ColumnTable::Reading reading(world.scene().columns());
  uint64_t spent = 0;
  while (stage_ != Stage::kDone && spent < allowance) {
    const bool isWithoutMovers = way_ == Way::kThroughShutDoors && stage_ != Stage::kFinishing;
    LevelView view =
        isWithoutMovers ? LevelView(world.scene().level(), world.scene().columns()) : world.view();
    if (way_ == Way::kRoundDoorsAjar && stage_ != Stage::kFinishing) doors_.layOver(world, view);
    step(world, view, allowance - spent);
    spent += view.spent() + kTicksPerInquiryStep;
  }
  return spent;
}

void Inquiry::step(const World& world, const LevelView& view, uint64_t until) {
  if (stage_ == Stage::kPlacing) {
    pair_.ear = router_.place(view, pair_.listener);
    pair_.origin = router_.place(view, pair_.source);
    waysOfThisKind_ = 0;
    seek(Way::kShortest);
  } else if (stage_ == Stage::kRouting) {
    if (router_.advance(view, until)) noteRoute(world);
  } else if (stage_ == Stage::kHearing) {
    hear(world, view);
  } else if (hearing_.finish(world, view)) {
    findings_ = hearing_.findings();
    findings_.work = static_cast<uint32_t>(work_);
    stage_ = Stage::kDone;
  }
}

void Inquiry::noteRoute(const World& world) {
  const Route& route = router_.route();
  if (way_ == Way::kShortest) {
    work_ = route.work;
    shortest_ = lengthOfLine<double>(route.points);
    pair_.status = route.status;
    hearing_.start(pair_, losses_);
  } else if (route.status == RouteStatus::kNotLoaded) {
    findings_ = {.status = RouteStatus::kNotLoaded, .work = static_cast<uint32_t>(work_)};
    stage_ = Stage::kDone;
    return;
  }
  stage_ = Stage::kHearing;
  if (!isAudible(route.status) && way_ != Way::kThroughShutDoors) seekNextWay(world);
}

void Inquiry::hear(const World& world, const LevelView& view) {
  const Route& route = router_.route();
  if (way_ == Way::kThroughShutDoors) {
    if (!hearing_.hearThroughDoors(world, view, route)) return;
    if (hearing_.isAnswer()) answer_ = route.points;
    stage_ = Stage::kFinishing;
    return;
  }
  if (!hearing_.hear(world, view, route)) return;
  if (hearing_.isAnswer()) answer_ = route.points;
  if (way_ != Way::kRival) hasDoorsToShut_ = doors_.shutThoseOn(world, route.points);
  seekNextWay(world);
}

void Inquiry::seekNextWay(const World& world) {
  const bool hasRivalsLeft = way_ == Way::kShortest || (way_ == Way::kRival && waysOfThisKind_ < kMostRivals);
  // The ways round doors ajar need room among those that are heard.
  const bool leavesRoom = !hasDoorsToShut_ || way_ == Way::kShortest;
  const bool wantsRivals = care_ == Care::kThorough && !(forgoesRivalsByDetour_ && losses_.isByDetour());
  if (wantsRivals && hasRivalsLeft && leavesRoom && isAudible(router_.route().status) &&
      hearing_.longestWanted() > shortest_)
    return seek(Way::kRival);
  const bool hasRoundsLeft = way_ != Way::kRoundDoorsAjar || waysOfThisKind_ < kMostWaysRoundDoors;
  if (std::exchange(hasDoorsToShut_, false) && hasRoundsLeft && !isInADoorAjar(world))
    return seek(Way::kRoundDoorsAjar);
  if (hearing_.wantsRouteThroughDoors(world)) return seek(Way::kThroughShutDoors);
  stage_ = Stage::kFinishing;
}

void Inquiry::seek(Way way) {
  waysOfThisKind_ = std::exchange(way_, way) == way ? waysOfThisKind_ + 1 : 1;
  stage_ = Stage::kRouting;
  if (way == Way::kRival) {
    router_.startNext(std::min(hearing_.longestWanted(), shortest_ + kWidestRivalMargin));
  } else {
    router_.start(pair_.ear, pair_.origin, care_);
  }
}

bool Inquiry::isInADoorAjar(const World& world) const {
  LevelView shut = world.view();
  doors_.layOver(world, shut);
  const double size = shut.level().voxelSize;
  return shut.blocks(floorToInt(pair_.ear.point / size)) ||
         shut.blocks(floorToInt(pair_.origin.point / size));
}

}  // namespace earshot
