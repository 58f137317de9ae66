// Points of the surface are taken in a scattered order. One that no anchor near it can see gets a new one.
#include "baker/reverb/anchors.h"

#include <numeric>
#include <optional>

#include "baker/reverb/ray_kernel.h"
#include "formats/reverb_square.h"

namespace earshot {
namespace {

/// How far an anchor feels for the walls round it, in metres, and what a way that is open counts as.
constexpr float kFeelerLength = 4.5F, kOpenWay = 14;
/// How far off its surface an anchor first tries to be, in metres.
constexpr float kFirstLift = 0.9F;

/// Triangles in a square. The other stages of a bake take longer from here on too, so the rays can be
/// afforded.
constexpr size_t kPiecesOfFineDetail = 1500;

/// A place that is wider than this, in metres, gets the next grade, and again for each such factor. A room of
/// 5 by 5 by 3 m is narrower. With a larger factor an arena's reverb passed 300 kB.
constexpr float kWidestOfFirstGrade = 5.2F, kWiderByGrade = 1.25F;
/// What counts as an opening, in metres: from a slit to a double door. Two that are closer are one.
constexpr float kNarrowestOpening = 0.2F, kWidestOpening = 1.7F, kBetweenOpenings = 1.2F;
/// How far before an opening its anchors are: nearer than any other anchor of the room.
constexpr float kBeforeAnOpening = 0.55F;

Vec3f metresOfAnchor(Int3 at, float side) { return at.as<float>() * (side / kAnchorSteps); }

class AnchorPlacer {
 public:
  AnchorPlacer(const RayScene& scene, Int2 square, const ReverbDetail& detail, double clearance)
      : kernel_(scene), side_(scene.side), square_(square), clearance_(static_cast<float>(clearance)) {
    for (int grade = 0; grade < kGradeCount; ++grade)
      cover_[grade] = std::min(static_cast<float>(spacingOfGrade(detail, grade)), 6.5F);
  }

  void cover(std::span<const SurfacePoint> points) {
    size_t stride = points.size() * 618 / 1000 + 1;
    while (std::gcd(stride, points.size()) > 1) ++stride;
    for (size_t i = 0, at = 0; i < points.size() && anchors_.size() < kMaxSquareAnchors; ++i) {
      at = (at + stride) % points.size();
      cover(points[at]);
    }
  }

  /// Sets an anchor on either side of each narrow opening that one of these points is on the rim of. The
  /// surfaces are then parted between the two in the plane of the opening, and no patch carries sound through
  /// it.
  void guardOpenings(std::span<const SurfacePoint> rims) {
    for (const SurfacePoint& rim : rims) {
      if (anchors_.size() + 2 > kMaxSquareAnchors) return;
      const float width = freeWay(rim.at, rim.normal, kWidestOpening);
      if (width >= kWidestOpening || width < kNarrowestOpening) continue;
      const Vec3f middle = rim.at + rim.normal * (width / 2);
      const auto isNear = [&](Vec3f other) { return distance(other, middle) < kBetweenOpenings; };
      if (std::ranges::any_of(openings_, isNear)) continue;
      const Vec3f level = unitOr(cross(rim.normal, Vec3f{0, 0, 1}), {1, 0, 0});
      for (const Vec3f through : {level, cross(rim.normal, level)}) {
        if (guardOpening(middle, rim.normal, through, width)) break;
      }
    }
  }

  bool isAllOpen() const {
    return !anchors_.empty() && std::ranges::all_of(anchors_, [](const PlacedAnchor& each) {
      return each.grade == kGradeCount - 1;
    });
  }

  /// An anchor joins the zone near it of which it sees the most, if that is most of it.
  std::vector<PlacedAnchor> inZones() {
    constexpr float kTallestZone = 4.5F, kWidestZone = 7.5F, kLeastSeen = 0.9F;
    constexpr size_t kMostAsked = 6;
    std::vector<std::vector<Vec3f>> zones;
    for (PlacedAnchor& anchor : anchors_) {
      const Vec3f at = metresOfAnchor(anchor.at, side_);
      float most = kLeastSeen;
      size_t best = zones.size();
      for (size_t zone = zones.size(); zone-- > 0 && at.z - zones[zone][0].z < kTallestZone && most < 1;) {
        const std::vector<Vec3f>& members = zones[zone];
        if (members.size() == kMaxZoneAnchors || distance(at, members[0]) > kWidestZone) continue;
        const size_t asked = std::min(members.size(), kMostAsked);
        float seen = 0;
        for (size_t i = 0; i < asked; ++i)
          seen += isInSight(at, members[i * members.size() / asked]) ? 1.0F : 0.0F;
        seen /= static_cast<float>(asked);
        if (seen > most) best = zone;
        most = std::max(most, seen);
      }
      if (best == zones.size()) zones.emplace_back();
      zones[best].push_back(at);
      anchor.zone = static_cast<uint16_t>(best);
    }
    return std::move(anchors_);
  }

 private:
  struct Room {
    float nearest = kOpenWay;  ///< The nearest surface.
    Vec3f away;                ///< A step that makes more room.
    float width = 0;           ///< A mean of the chords through the point, in which short ones count most.
  };

  float freeWay(Vec3f from, Vec3f along, float reach) {
    return kernel_.castRay({square_.x, square_.y, from}, along, reach, true).away;
  }
  bool isInSight(Vec3f from, Vec3f to) { return kernel_.isInSight({square_.x, square_.y, from}, to); }

  Room feelRoom(Vec3f at) {
    Room room;
    float tightness = 0;
    constexpr int kAxes = 13;  // Through the faces, edges and corners of a cube.
    for (int axis = 0; axis < kAxes; ++axis) {
      const Vec3f way = unitOr(Int3{axis % 3 - 1, axis / 3 % 3 - 1, axis / 9 - 1}.as<float>(), {});
      float chord = 0;
      for (const Vec3f along : {way, -way}) {
        const float free = freeWay(at, along, kFeelerLength);
        chord += free < kFeelerLength ? free : kOpenWay;
        room.nearest = std::min(room.nearest, free);
        room.away = room.away - along * std::max(2 * clearance_ - free, 0.0F);
      }
      tightness += 1 / (chord * chord + 0.01F);
    }
    room.width = std::sqrt(kAxes / tightness);
    return room;
  }

  /// Near `wanted` and in sight of `seen`, if there is room.
  std::optional<PlacedAnchor> anchorNear(Vec3f wanted, Vec3f seen) {
    for (int tried = 0; tried < 2; ++tried) {
      const Int3 steps = floorToInt(wanted * (kAnchorSteps / side_) + Vec3f{0.5F, 0.5F, 0.5F});
      const Vec3f at = metresOfAnchor(steps, side_);
      if (!isInSight(seen, at)) break;
      const Room room = feelRoom(at);
      if (room.nearest >= clearance_) return PlacedAnchor{steps, gradeOfWidth(room.width)};
      wanted = at + unitOr(room.away, {}) * (1.5F * clearance_);
    }
    return std::nullopt;
  }

  static uint16_t gradeOfWidth(float width) {
    uint16_t grade = 0;
    for (float bound = kWidestOfFirstGrade; width > bound && grade + 1 < kGradeCount; bound *= kWiderByGrade)
      ++grade;
    return grade;
  }

  bool guardOpening(Vec3f middle, Vec3f across, Vec3f through, float width) {
    const float out = std::max(kBeforeAnOpening, 2 * clearance_);
    std::array<PlacedAnchor, 2> pair;
    for (size_t side = 0; side < 2; ++side) {
      const Vec3f way = side == 0 ? through : -through, at = middle + way * out;
      if (freeWay(middle, way, 2 * out) < 2 * out) return false;
      if (freeWay(at, across, kFeelerLength) + freeWay(at, -across, kFeelerLength) < 1.5F * width + 0.6F)
        return false;
      const std::optional<PlacedAnchor> anchor = anchorNear(at, middle);
      if (!anchor) return false;
      pair[side] = *anchor;
    }
    openings_.push_back(middle);
    for (PlacedAnchor anchor : pair) {
      anchor.grade = 0;
      anchors_.insert(firstAbove(metresOfAnchor(anchor.at, side_).z), anchor);
    }
    return true;
  }

  std::vector<PlacedAnchor>::const_iterator firstAbove(float height) const {
    return std::ranges::partition_point(
        anchors_, [&](const PlacedAnchor& each) { return metresOfAnchor(each.at, side_).z <= height; });
  }

  bool isCovered(const SurfacePoint& point, Vec3f lifted) {
    const auto end = firstAbove(point.at.z + cover_.back());
    for (auto anchor = firstAbove(point.at.z - cover_.back()); anchor != end; ++anchor) {
      const Vec3f at = metresOfAnchor(anchor->at, side_), between = at - point.at;
      const float height = dot(between, point.normal), reach = cover_[anchor->grade];
      // Distance along the surface counts for more than height above it, as it is what makes a patch large.
      const float squared = dot(between, between) - 0.6F * height * height;
      if (height > 0 && height < 5 && squared < reach * reach * 0.8 && isInSight(lifted, at)) return true;
    }
    return false;
  }

  void cover(const SurfacePoint& point) {
    const float middle = freeWay(point.at, point.normal, kFeelerLength) / 2;
    if (middle < clearance_) return;
    const auto lifted = [&](float lift) { return point.at + point.normal * std::min(lift, middle); };
    if (isCovered(point, lifted(rays::Kernel::kNookDepth))) return;
    std::optional<PlacedAnchor> anchor =
        anchorNear(lifted(std::max(kFirstLift, 1.5F * clearance_)), point.at);
    if (anchor && anchor->grade >= 2 && middle > 1.5F * kFirstLift) {
      // From further out it sees more.
      if (const auto further = anchorNear(lifted(0.4F * cover_[anchor->grade]), point.at)) anchor = further;
    }
    if (anchor) anchors_.insert(firstAbove(metresOfAnchor(anchor->at, side_).z), *anchor);
  }

  rays::Kernel kernel_;
  float side_;
  Int2 square_;
  float clearance_;
  std::array<float, kGradeCount> cover_{};
  std::vector<PlacedAnchor> anchors_;
  std::vector<Vec3f> openings_;
};

}  // namespace

std::vector<PlacedAnchor> placeAnchors(const RayScene& scene, Int2 square, const SquareSurface& surface,
                                       const ReverbDetail& detail, double clearance) {
  AnchorPlacer placer(scene, square, detail, clearance);
  placer.guardOpenings(surface.rims());
  const double finest = 1 / (detail.spacing * detail.spacing);
  // A sparse pass does most of it, and is enough for open ground. A denser one finds the corners.
  placer.cover(surface.points(0.7 * finest, 0.5));
  if (!placer.isAllOpen()) placer.cover(surface.points(2 * finest, 0.25));
  std::vector<PlacedAnchor> anchors = placer.inZones();
  if (surface.pieceCount() < kPiecesOfFineDetail) return anchors;
  for (PlacedAnchor& anchor : anchors) anchor.grade += kGradeCount;
  return anchors;
}

std::vector<Slot> slotsOfAnchors(std::span<const PlacedAnchor> anchors, float side) {
  // A lane that is left over is too far off to be chosen.
  std::vector<Slot> slots((anchors.size() + 3) / 4 * 4, {{1e4F, 1e4F, 1e4F, 1e4F}});
  for (size_t i = 0; i < anchors.size(); ++i) {
    const Vec3f at = metresOfAnchor(anchors[i].at, side);
    for (int axis = 0; axis < 3; ++axis) slots[i / 4 * 4 + axis].lanes[i % 4] = at[axis];
    slots[i / 4 * 4 + 3].lanes[i % 4] = anchors[i].grade;
  }
  return slots;
}

}  // namespace earshot
