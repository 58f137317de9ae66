#include "runtime/paths/volume/sidestep.h"

namespace earshot {
namespace {

constexpr float kLongestStride = 10;
constexpr float kShortestStride = 2;
constexpr float kGainPerStride = 0.04F;
constexpr float kLeastGainOfStride = 0.1F;
constexpr float kStubLength = 10;
constexpr float kFirstSkew = 0.8F;
constexpr int kMostSkews = 3;
constexpr int kMostStrides = 4;
constexpr float kSlightestBend = 0.3F;
constexpr float kPressShare = 0.25F;
constexpr uint64_t kTicksPerTrial = 12;

class Strider {
 public:
  Strider(const LevelView& view, const VoxelFrame& frame, std::span<Vec3f> run)
      : view_(view),
        frame_(frame),
        before_(run.front()),
        after_(run.back()),
        corners_(run.subspan(1, run.size() - 2)) {
    takeBearings();
  }

  /// No move can gain more than this.
  float detour() const {
    return outerLegs({}) + distance(corners_.front(), corners_.back()) - distance(before_, after_);
  }

  /// `stride` has a sign. An edge seldom lies square to the path, so a stride is skewed along the path,
  /// toward the leg that meets a solid.
  bool take(float stride) {
    const float size = std::abs(stride);
    float skew = skew_ * stride, change = kFirstSkew * size;
    int lastWay = 0;
    for (int trial = 0; trial < kMostSkews; ++trial) {
      view_.spend(kTicksPerTrial);
      const std::optional<Vec3f> shift =
          ledInward(across_ * stride + along_ * skew, std::max(kGainPerStride * size, kLeastGainOfStride));
      if (!shift) return false;
      const bool isBackClear = isStubClear(corners_.front() + *shift, before_);
      const bool isAheadClear = isStubClear(corners_.back() + *shift, after_);
      if (isBackClear && isAheadClear) {
        if (!moveIfClear(*shift)) return false;
        skew_ = skew / stride;
        if (!moveIfClear(inward_ * (kPressShare * size))) moveIfClear(inward_ * (kPressShare * size / 2));
        takeBearings();
        return true;
      }
      if (isBackClear == isAheadClear) return false;
      const int way = isBackClear ? 1 : -1;
      if (way == -lastWay) change /= 2;
      skew += static_cast<float>(way) * change;
      lastWay = way;
    }
    return false;
  }

 private:
  void takeBearings() {
    const Vec3f back = unitOr(before_ - corners_.front(), {}), ahead = unitOr(after_ - corners_.back(), {});
    inward_ = unitOr(back + ahead, {});
    along_ = unitOr(ahead - back, {});
    across_ = cross(inward_, along_);
  }

  float outerLegs(Vec3f shift) const {
    return distance(before_, corners_.front() + shift) + distance(corners_.back() + shift, after_);
  }

  /// Adds to a shift as little as makes the path `gain` shorter, by Newton's method. Nothing if no shift
  /// does.
  std::optional<Vec3f> ledInward(Vec3f shift, float gain) const {
    const float wanted = outerLegs({}) - gain;
    for (int round = 0; round < 3; ++round) {
      const Vec3f pull =
          unitOr(before_ - corners_.front() - shift, {}) + unitOr(after_ - corners_.back() - shift, {});
      const float slope = dot(pull, inward_);
      if (slope < 0.02F) return {};
      shift = shift + inward_ * ((outerLegs(shift) - wanted) / slope);
      if (outerLegs(shift) < wanted + gain / 2) return shift;
    }
    return {};
  }

  bool isClear(Vec3f from, Vec3f to) const {
    return firstHit(view_, frame_, from, to).end == RayEnd::kReached;
  }

  bool isStubClear(Vec3f from, Vec3f toward) const {
    return isClear(from, mix(from, toward, kStubLength / std::max(distance(from, toward), kStubLength)));
  }

  bool moveIfClear(Vec3f shift) {
    if (outerLegs(shift) >= outerLegs({})) return false;
    for (size_t i = 1; i < corners_.size(); ++i) {
      if (!isClear(corners_[i - 1] + shift, corners_[i] + shift)) return false;
    }
    if (!isClear(corners_.front() + shift, before_) || !isClear(corners_.back() + shift, after_))
      return false;
    for (Vec3f& corner : corners_) corner = corner + shift;
    return true;
  }

  const LevelView& view_;
  const VoxelFrame& frame_;
  Vec3f before_, after_;
  std::span<Vec3f> corners_;
  Vec3f inward_, along_, across_;
  float skew_ = 0;  ///< Of the last stride that was taken, for each voxel of it.
};

}  // namespace

void sidestep(const LevelView& view, const VoxelFrame& frame, std::span<Vec3f> run) {
  assert(run.size() >= 3);
  Strider strider(view, frame, run);
  if (strider.detour() < kSlightestBend) return;
  for (float stride = kLongestStride; stride >= kShortestStride; stride /= 2) {
    int taken = 0;
    while (taken < kMostStrides && strider.take(stride)) ++taken;
    if (taken > 0) continue;
    while (taken < kMostStrides && strider.take(-stride)) ++taken;
  }
}

}  // namespace earshot
