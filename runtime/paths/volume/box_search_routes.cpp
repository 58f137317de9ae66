// Reads routes out of a finished BoxSearch.
#include <utility>

#include "runtime/paths/volume/box_search.h"

namespace earshot {

bool BoxSearch::corridor(Vector<Window>& windows, const Detour* detour) const {
  windows.clear();
  for (uint32_t step = found_; step != kNone; step = steps_[step].parent) {
    if (windows.size() == windows.capacity()) return false;
    if (detour && step == detour->replacedStep) step = std::exchange(detour, nullptr)->step;
    windows.push_back(steps_[step].window);
  }
  std::ranges::reverse(windows);
  return true;
}

Vec3f BoxSearch::headingOf(uint32_t step, bool isHeardAtGoal) const {
  if (isHeardAtGoal)
    return unitOr(toVec3((step == found_ ? steps_[step].corner.at : steps_[step].aim) - goal_), {});
  Float4 first = steps_[step].aim;
  for (; step != kNone && steps_[step].corner.cost > 0.1F; step = steps_[step].parent)
    first = steps_[step].corner.at;
  return unitOr(toVec3(first - steps_.front().aim), {});
}

void BoxSearch::findDetours(bool isHeardAtGoal, float margin, uint64_t limit, Vector<Detour>& detours) {
  longest_ = std::min(longest_, steps_[found_].corner.costTo(goal_) + margin);
  run(limit);
  for (uint32_t step = found_; steps_[step].parent != kNone; step = steps_[step].parent)
    steps_[steps_[step].parent].nextOnRoute = step;

  const auto costVia = [](const Step& step, Float4 target) {
    const Float4 through = step.window.crossing(step.corner.at, target);
    return step.corner.costTo(through) + distance(through, target);
  };
  const Vec3f heading = headingOf(found_, isHeardAtGoal);
  detours.clear();
  for (uint32_t index = 1; index < steps_.size(); ++index) {
    const Step& step = steps_[index];
    if (step.nextOnRoute != kNone || step.box == kGoal) continue;
    uint32_t joined = firstInBucket(bucketOf(step));
    while (joined != kNone && (steps_[joined].nextOnRoute == kNone || steps_[joined].site != step.site ||
                               steps_[joined].box != step.box)) {
      joined = steps_[joined].nextInBucket;
    }
    if (joined == kNone) continue;
    // What joins the route before its last corner sounds the same at the goal.
    if (isHeardAtGoal && steps_[steps_[joined].nextOnRoute].corner.cost < steps_[found_].corner.cost - margin)
      continue;
    const Float4 exit = steps_[steps_[joined].nextOnRoute].aim;
    const float extraCost = costVia(step, exit) - costVia(steps_[joined], exit);
    if (extraCost > margin) continue;
    const Detour detour{extraCost, index, joined, headingOf(index, isHeardAtGoal)};
    if (dot(detour.heading, heading) > kSameHeadingCosine) continue;
    const auto similar = std::ranges::find_if(detours, [&](const Detour& known) {
      return dot(known.heading, detour.heading) > kSameHeadingCosine;
    });
    if (similar != detours.end()) {
      if (extraCost < similar->extraCost) *similar = detour;
    } else if (detours.size() < detours.capacity()) {
      detours.push_back(detour);
    }
  }
  std::ranges::sort(detours, {}, &Detour::extraCost);
}

}  // namespace earshot
