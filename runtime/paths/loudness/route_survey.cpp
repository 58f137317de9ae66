#include "runtime/paths/loudness/route_survey.h"

#include "runtime/paths/loudness/edges_in_sight.h"

namespace earshot {
namespace {

/// Metres. At this thickness, one thick screen and two corners in turn give the same level.
constexpr float kThickestScreen = 0.7F;
/// Metres. Up to this depth, both mouths of a doorway are one thick screen.
constexpr float kThickestDoorway = 1.7F;
/// In radii of the first Fresnel zone: where an edge's loss begins, and where its ripple has died down.
constexpr float kLossBegins = 0.6F, kRippleEnds = 2;
/// Metres. These bound the rays, and leave out only what changes the low band by less than a decibel or two.
constexpr float kWidestNarrow = 1.2F, kLeastReach = 1.2F, kMostReach = 3;
/// Each takes two to seven short rays.
constexpr size_t kClustersPerStep = 8;
/// For the arithmetic of one screen: an estimate.
constexpr uint64_t kTicksPerScreen = 80;

float fresnelRadius(float before, float after, float wavelength) {
  return std::sqrt(wavelength * before * after / std::max(before + after, 1e-3F));
}

float reachOfRims(float before, float after, float wavelength) {
  return std::clamp(kRippleEnds * fresnelRadius(before, after, wavelength), kLeastReach, kMostReach);
}

float legOf(const Course& course, size_t end) {
  return static_cast<float>(distance(course[end - 1], course[end]));
}

}  // namespace

void RouteSurvey::start() {
  stage_ = Stage::kGathering;
  next_ = 1;
  length_ = 0;
  clusterCount_ = screenCount_ = 0;
}

bool RouteSurvey::step(const LevelView& view, const Course& course, const Bands& wavelengths) {
  const Feeler feeler(view, course.from);
  if (stage_ == Stage::kGathering) {
    if (!gather(feeler, course)) return false;
    stage_ = Stage::kBends;
    next_ = 0;
  }
  if (stage_ == Stage::kBends) {
    if (next_ < clusterCount_) {
      measureBend(feeler, course, next_++, wavelengths[0]);
      return false;
    }
    stage_ = course.hugsVoxels ? Stage::kLegs : Stage::kAdding;
    next_ = 0;
  }
  if (stage_ == Stage::kLegs && next_ <= clusterCount_) {
    measureLeg(feeler, course, next_++, wavelengths[0]);
    // On a winding route, only the first and the last leg sweep past edges as the ends move.
    if (clusterCount_ > 2) next_ = std::max(next_, clusterCount_);
    return false;
  }
  view.spend(kTicksPerScreen * screenCount_);
  gain_ = gainPastScreens(std::span(screens_).first(screenCount_), length_, wavelengths);
  return true;
}

bool RouteSurvey::gather(const Feeler& feeler, const Course& course) {
  for (size_t turn = 0; next_ + 1 < course.size(); ++turn) {
    if (turn == kClustersPerStep) return false;
    Cluster cluster{next_, next_, length_ + legOf(course, next_), length_ + legOf(course, next_)};
    while (cluster.last + 2 < course.size() &&
           cluster.leaves + legOf(course, cluster.last + 1) - cluster.enters <
               kThickestScreen + 2 * feeler.voxel())
      cluster.leaves += legOf(course, ++cluster.last);
    next_ = cluster.last + 1;
    length_ = cluster.leaves;
    const size_t before = clusterCount_ > 0 ? clusters_[clusterCount_ - 1].last : 0;
    if (clusterCount_ < kMostScreens &&
        !(course.hugsVoxels && isNoEdge(feeler, bendOf(feeler, course, cluster, before, next_))))
      clusters_[clusterCount_++] = cluster;
  }
  length_ += legOf(course, next_);
  return true;
}

Bend RouteSurvey::bendOf(const Feeler& feeler, const Course& course, const Cluster& cluster, size_t before,
                         size_t after) const {
  Vec3 middle = course[cluster.first];
  float left = (cluster.leaves - cluster.enters) / 2;
  for (size_t end = cluster.first + 1; end <= cluster.last && left > 0; left -= legOf(course, end++))
    middle = mix(course[end - 1], course[end], double{std::min(left / legOf(course, end), 1.0F)});
  return {feeler.toLocal(course[before]), feeler.toLocal(course[after]),
          feeler.toLocal(course[cluster.first]), feeler.toLocal(course[cluster.last]),
          feeler.toLocal(middle)};
}

Bend RouteSurvey::bendRound(const Feeler& feeler, const Course& course, size_t first, size_t last) const {
  const Cluster all{clusters_[first].first, clusters_[last].last, clusters_[first].enters,
                    clusters_[last].leaves};
  return bendOf(feeler, course, all, first > 0 ? clusters_[first - 1].last : 0,
                last + 1 < clusterCount_ ? clusters_[last + 1].first : course.size() - 1);
}

void RouteSurvey::measureBend(const Feeler& feeler, const Course& course, size_t index, float wavelength) {
  const auto measure = [&](const Bend& bend, float enters, float leaves) {
    Screen screen = course.hugsVoxels
                        ? measureScreen(feeler, bend, reachOfRims(enters, length_ - leaves, wavelength))
                        : screenOfBend(bend);
    screen.enters = enters;
    screen.leaves = leaves;
    return screen;
  };
  const Bend bend = bendRound(feeler, course, index, index);
  Screen screen = measure(bend, clusters_[index].enters, clusters_[index].leaves);
  const Vec3f leg = unitOr(bend.first - bend.before, {}), press = unitOr(bend.after - bend.last, {}) - leg;
  const bool isSameSide = index > 0 && dot(cross(press, leg), cross(lastPress_, leg)) > 0;
  lastPress_ = press;
  float sharpnessBehind = 0;
  if (isSameSide) {
    Screen& before = screens_[screenCount_ - 1];
    if (areOneOpening(before, screen) && before.enters == clusters_[index - 1].enters &&
        screen.leaves - before.enters < kThickestDoorway) {
      const float sharedFace = before.sharedFace;
      before = measure(bendRound(feeler, course, index - 1, index), before.enters, screen.leaves);
      before.sharedFace = sharedFace;
      lastSharpness_ = sharpnessOf(before);
      return;
    }
    // Two corners of one roof each double the wave for its reflection in the roof, which happens only once,
    // whatever folds lie between them.
    const float skims = 1 - ease(std::max(before.faces[1].angle, screen.faces[0].angle), 0, 0.3F);
    if (!before.leadsOn[1] && !screen.leadsOn[0]) {
      screen.sharedFace = 1 / (1 + skims * std::min(lastSharpness_, sharpnessOf(screen)));
      sharpnessBehind = skims * lastSharpness_;
    }
  }
  lastSharpness_ = std::max(sharpnessOf(screen), sharpnessBehind);
  screens_[screenCount_++] = screen;
}

void RouteSurvey::measureLeg(const Feeler& feeler, const Course& course, size_t index, float wavelength) {
  const bool isFirst = index == 0, isLast = index == clusterCount_;
  const Vec3f from = feeler.toLocal(course[isFirst ? 0 : clusters_[index - 1].last]),
              to = feeler.toLocal(course[isLast ? course.size() - 1 : clusters_[index].first]);
  // What lies next to a bend was measured with it.
  const float head = isFirst ? course.ignored[0] : kThickestScreen,
              tail = isLast ? course.ignored[1] : kThickestScreen;
  const float whole = distance(from, to);
  if (whole - head - tail < 4 * feeler.voxel()) return;
  const Vec3f heading = (to - from) / whole;
  const float radius = std::min(kLossBegins * fresnelRadius(whole / 2, whole / 2, wavelength), kWidestNarrow);
  const Narrows narrows = findNarrows(feeler, from + heading * head, to - heading * tail, radius);
  for (size_t i = 0; i < narrows.count && screenCount_ < kMostScreens; ++i) {
    // A line that met the top of a thin wall may have been led just past it.
    for (const float back : {0.0F, 0.4F * feeler.voxel()}) {
      const float along = std::clamp(head + narrows.along[i] - back, 0.0F, whole);
      const Vec3f point = from + heading * along;
      // The leg cuts the corners that were only steps.
      if (feeler.isSolid(point)) break;
      Screen screen = measureScreen(feeler, {from, to, point, point, point, false},
                                    reachOfRims(along, whole - along, wavelength));
      if (!screen.rims[0][0].isThere && !screen.rims[1][0].isThere) continue;
      screen.enters = screen.leaves = (isFirst ? 0 : clusters_[index - 1].leaves) + along;
      insert(screen);
      break;
    }
  }
}

void RouteSurvey::insert(const Screen& screen) {
  size_t place = screenCount_++;
  for (; place > 0 && screens_[place - 1].enters > screen.enters; --place)
    screens_[place] = screens_[place - 1];
  screens_[place] = screen;
}

}  // namespace earshot
