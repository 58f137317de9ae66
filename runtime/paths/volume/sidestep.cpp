#include "runtime/paths/volume/sidestep.h"

namespace earshot {
namespace {

/// In voxels; strides halve from one to the other. The first outruns the steps of any edge. The last takes a
/// turned tower's error from 1.6% to 1.1% at the 95th percentile.
constexpr float kLongestStride = 10, kShortestStride = 1;
/// What a stride must gain, for each voxel of it and in all. An edge that offers less is within about 2
/// degrees of where the path would rest.
constexpr float kGainPerStride = 0.04F, kLeastGainOfStride = 0.1F;
/// In voxels: the part of a leg that can meet the corner's own edge. It is tried first, as it is cheap.
constexpr float kStubLength = 10;
/// For each voxel of stride. Three tries then reach edges that lie up to 60 degrees from square; five do no
/// better.
constexpr float kFirstSkew = 0.8F;
constexpr int kMostSkews = 3;
/// Of one length in one round, which keeps the round a small piece of work.
constexpr int kMostStrides = 4;
/// In voxels of detour. From 0.1 to 1 it changes lengths by 0.02% at most.
constexpr float kSlightestBend = 0.5F;
/// For each voxel of stride: how far the corners then try to move in toward the edge.
constexpr float kPressShare = 0.25F;
/// One for each leg.
constexpr int kMostPivotTries = 2;
/// In voxels, so that the swung part of the leg ends in the air before the snag.
constexpr float kShortOfSnag = 1;
/// Where moving inward gains less than this for each voxel, the path is straight.
constexpr float kFlattestSlope = 0.02F;
constexpr uint64_t kTicksPerTrial = 12;

class Strider {
 public:
  Strider(const LevelView& view, const VoxelFrame& frame, std::span<Vec3f> run)
      : view_(view), frame_(frame), ends_{run.front(), run.back()}, corners_(run.subspan(1, run.size() - 2)) {
    takeBearings();
  }

  /// No move can gain more than this.
  float detour() const {
    return outerLegs({}) + distance(corners_.front(), corners_.back()) - distance(ends_[0], ends_[1]);
  }
  const Pivots& pivots() const { return pivots_; }

  /// `stride` has a sign.
  bool take(float stride) {
    const std::array<Vec3f, 2> ends = ends_;
    bool hasMoved = tryStride(stride);
    for (int retry = 0; retry < kMostPivotTries && !hasMoved && shortenSnaggedLeg(); ++retry)
      hasMoved = tryStride(stride);
    if (!hasMoved) {
      ends_ = ends;
      return false;
    }
    for (const int side : {0, 1}) {
      if (ends_[side] != ends[side]) pivots_[side] = ends_[side];
    }
    // The stride has left the corners a little off the edge.
    const Vec3f press = inward_ * (kPressShare * std::abs(stride));
    if (!moveIfClear(press)) moveIfClear(press * 0.5F);
    takeBearings();
    return true;
  }

 private:
  /// Where a leg met a solid, as a share of the way from the corners.
  struct Snag {
    int side;
    float share;
  };

  Vec3f cornerOn(int side) const { return side == 0 ? corners_.front() : corners_.back(); }
  Vec3f pullOn(int side, Vec3f shift) const { return unitOr(ends_[side] - cornerOn(side) - shift, {}); }

  void takeBearings() {
    const Vec3f back = pullOn(0, {}), ahead = pullOn(1, {});
    inward_ = unitOr(back + ahead, {});
    along_ = unitOr(ahead - back, {});
    across_ = cross(inward_, along_);
  }

  float outerLegs(Vec3f shift) const {
    return distance(ends_[0], corners_.front() + shift) + distance(corners_.back() + shift, ends_[1]);
  }

  /// An edge seldom lies square to the path, so a stride is skewed along the path, toward the leg that meets
  /// a solid.
  bool tryStride(float stride) {
    const float size = std::abs(stride), gain = std::max(kGainPerStride * size, kLeastGainOfStride);
    float skew = skew_ * stride, change = kFirstSkew * size;
    int lastWay = 0;
    snag_.reset();
    for (int trial = 0; trial < kMostSkews; ++trial) {
      view_.spend(kTicksPerTrial);
      const std::optional<Vec3f> shift = ledInward(across_ * stride + along_ * skew, gain);
      if (!shift) return false;
      const bool isBackClear = isStubClear(0, *shift), isAheadClear = isStubClear(1, *shift);
      if (isBackClear && isAheadClear) {
        skew_ = skew / stride;
        return moveIfClear(*shift);
      }
      if (isBackClear == isAheadClear) return false;
      const int way = isBackClear ? 1 : -1;
      if (way == -lastWay) change /= 2;
      skew += static_cast<float>(way) * change;
      lastWay = way;
    }
    return false;
  }

  /// Adds to a shift as little as makes the path `gain` shorter, by Newton's method. Nothing if no shift
  /// does.
  std::optional<Vec3f> ledInward(Vec3f shift, float gain) const {
    const float wanted = outerLegs({}) - gain;
    for (int round = 0; round < 3; ++round) {
      const float slope = dot(pullOn(0, shift) + pullOn(1, shift), inward_);
      if (slope < kFlattestSlope) return {};
      shift = shift + inward_ * ((outerLegs(shift) - wanted) / slope);
      if (outerLegs(shift) < wanted + gain / 2) return shift;
    }
    return {};
  }

  bool isStubClear(int side, Vec3f shift) const {
    const Vec3f from = cornerOn(side) + shift;
    const float share = kStubLength / std::max(distance(from, ends_[side]), kStubLength);
    return firstHit(view_, frame_, from, mix(from, ends_[side], share)).end == RayEnd::kReached;
  }

  bool moveIfClear(Vec3f shift) {
    if (outerLegs(shift) >= outerLegs({})) return false;
    for (size_t i = 1; i < corners_.size(); ++i) {
      if (firstHit(view_, frame_, corners_[i - 1] + shift, corners_[i] + shift).end != RayEnd::kReached)
        return false;
    }
    for (const int side : {0, 1}) {
      const RayHit hit = firstHit(view_, frame_, cornerOn(side) + shift, ends_[side]);
      if (hit.end == RayEnd::kReached) continue;
      snag_ = {side, hit.share};
      return false;
    }
    for (Vec3f& corner : corners_) corner = corner + shift;
    return true;
  }

  /// Holds the leg still from the snag on. That part of it is known to be clear.
  bool shortenSnaggedLeg() {
    if (!snag_ || pivots_[snag_->side]) return false;
    Vec3f& end = ends_[snag_->side];
    const Vec3f corner = cornerOn(snag_->side);
    const float share = snag_->share - kShortOfSnag / std::max(distance(corner, end), 1.0F);
    if (share <= 0) return false;
    end = mix(corner, end, share);
    return true;
  }

  const LevelView& view_;
  const VoxelFrame& frame_;
  std::array<Vec3f, 2> ends_;
  std::span<Vec3f> corners_;
  Vec3f inward_, along_, across_;
  float skew_ = 0;  ///< Of the last stride that cleared the edge, for each voxel of it.
  std::optional<Snag> snag_;
  Pivots pivots_;
};

}  // namespace

Pivots sidestep(const LevelView& view, const VoxelFrame& frame, std::span<Vec3f> run) {
  assert(run.size() >= 3);
  Strider strider(view, frame, run);
  if (strider.detour() < kSlightestBend) return {};
  for (float stride = kLongestStride; stride >= kShortestStride; stride /= 2) {
    int taken = 0;
    while (taken < kMostStrides && strider.take(stride)) ++taken;
    if (taken > 0) continue;
    while (taken < kMostStrides && strider.take(-stride)) ++taken;
  }
  return strider.pivots();
}

}  // namespace earshot
