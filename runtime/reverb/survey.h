#pragma once

#include "runtime/reverb/reverb_view.h"

namespace earshot {

/// How much of the sphere round a point one patch fills.
struct Glimpse {
  PatchName name;
  float share = 0, distance = 0;
};

/// Finds what a source or a listener sees, by rays through the voxels, a few at a time.
class Survey {
 public:
  Survey(size_t rayCount, Memory* memory);

  void start(const ReverbView& view, Vec3 point);
  /// Returns whether it is finished.
  bool advance(const ReverbView& view);

  /// Where the rays leave from, which is in air.
  Vec3 point() const { return point_; }
  std::span<const Glimpse> glimpses() const { return glimpses_; }
  /// For each glimpse, the mean of the unit vectors toward it.
  std::span<const Vec3f> headings() const { return headings_; }
  float sky() const { return sky_; }

 private:
  struct Ray {
    Vec3f along;
    float share = 0;
  };

  void cast(const ReverbView& view, Ray ray);
  void finish();

  Vector<Ray> rays_;
  Vector<Glimpse> glimpses_;
  Vector<Vec3f> headings_;
  GridIndex index_;
  Vec3 point_;
  size_t next_ = 0;
  float sky_ = 0, known_ = 0;
};

}  // namespace earshot
