// Reads chains out of a CellSearch that has found its goal.
#include <utility>

#include "runtime/paths/volume/cell_search.h"

namespace earshot {
namespace {

constexpr uint64_t kTicksPerDetour = 12;

float areaOf(const Window& portal) {
  const Vec3f size = toVec3(portal.high - portal.low);
  return std::max({size.x * size.y, size.y * size.z, size.x * size.z});
}

}  // namespace

bool CellSearch::copyChain(CellChain& chain, const Detour* detour) const {
  assert(found_ != kNone);
  chain.cells.clear();
  chain.portals.clear();
  chain.points.clear();
  size_t afterDetour = 0, inDetour = 0;
  for (uint32_t index = found_; index != kNone; index = steps_[index].parent) {
    if (chain.portals.size() == CellChain::kMostPortals) return false;
    if (detour && index == detour->replacedStep) index = std::exchange(detour, nullptr)->step;
    const Step& step = steps_[index];
    const bool isShared = index == found_ || step.nextOnRoute != kNone;
    afterDetour += isShared && inDetour == 0;
    inDetour += !isShared;
    if (index != found_) chain.cells.push_back({sites_[step.site].at, step.cell});
    chain.portals.push_back(step.portal);
    chain.points.push_back(chain.points.empty() ? goal_
                                                : step.portal.passing(step.corner.at, chain.points.back()));
  }
  chain.endOfDetour = chain.portals.size() - afterDetour;
  chain.firstOfDetour = chain.endOfDetour - inDetour;
  std::reverse(chain.cells.begin(), chain.cells.end());
  std::reverse(chain.portals.begin(), chain.portals.end());
  std::reverse(chain.points.begin(), chain.points.end());
  return true;
}

void CellSearch::widen(float margin) {
  assert(found_ != kNone);
  margin_ = margin;
  longest_ = steps_[found_].corner.costTo(goal_) + margin;
  for (uint32_t step = found_; steps_[step].parent != kNone; step = steps_[step].parent)
    steps_[steps_[step].parent].nextOnRoute = step;
}

std::optional<Detour> CellSearch::detourBy(uint32_t index) const {
  const Step& step = steps_[index];
  if (step.nextOnRoute != kNone || step.cell == kGoal) return {};
  uint32_t joined = firstInBucket(bucketOf(step));
  while (joined != kNone && (steps_[joined].nextOnRoute == kNone || steps_[joined].site != step.site ||
                             steps_[joined].cell != step.cell)) {
    joined = steps_[joined].nextInBucket;
  }
  if (joined == kNone) return {};

  // Both ways are led on to the route's first bend that lies over a voxel beyond the portal.
  const float entered = steps_[joined].corner.costTo(steps_[joined].aim) + 1;
  uint32_t later = steps_[joined].nextOnRoute;
  while (later != found_ && steps_[later].corner.cost <= entered) later = steps_[later].nextOnRoute;
  const Float4 exit = steps_[later].corner.cost > entered ? steps_[later].corner.at : goal_;
  const auto costVia = [&](const Step& way) {
    const Float4 through = way.portal.passing(way.corner.at, exit);
    return way.corner.costTo(through) + distance(through, exit);
  };
  Detour detour{costVia(step) - costVia(steps_[joined]), areaOf(step.portal), index, joined};
  if (detour.extraCost > margin_) return {};
  uint32_t fork = step.parent;
  for (; steps_[fork].nextOnRoute == kNone; fork = steps_[fork].parent)
    detour.narrowest = std::min(detour.narrowest, areaOf(steps_[fork].portal));
  // A way that leaves the route after it has passed the cell is a loop. Later steps have higher numbers.
  if (fork >= joined) return {};
  return detour;
}

std::optional<uint32_t> CellSearch::listDetours(const LevelView& view, uint32_t first, uint64_t until,
                                                Vector<Detour>& detours) const {
  for (uint32_t index = first; index < steps_.size(); ++index) {
    if (view.spent() >= until) return index;
    view.spend(1);
    const std::optional<Detour> detour = detourBy(index);
    if (!detour) continue;
    view.spend(kTicksPerDetour);
    if (detours.size() < detours.capacity()) {
      detours.push_back(*detour);
      continue;
    }
    Detour& dearest = *std::max_element(detours.begin(), detours.end(), [](const Detour& a, const Detour& b) {
      return a.extraCost < b.extraCost;
    });
    if (detour->extraCost < dearest.extraCost) dearest = *detour;
  }
  return {};
}

}  // namespace earshot
