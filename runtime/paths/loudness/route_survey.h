#pragma once

#include "runtime/paths/loudness/course.h"
#include "runtime/paths/loudness/measure_screen.h"
#include "runtime/paths/loudness/screen_gain.h"

namespace earshot {

/// Finds the screens on a route, one at a time.
class RouteSurvey {
 public:
  void start();
  /// A few microseconds of work, on the same course each time. True once it is done.
  bool step(const LevelView& view, const Course& course, const Bands& wavelengths);
  /// Once it is done: the amplitude that its edges leave.
  const Bands& gain() const { return gain_; }

 private:
  /// Corners that lie close together, as the two of a wall's end do.
  struct Cluster {
    size_t first, last;
    float enters, leaves;
  };
  enum class Stage { kGathering, kBends, kLegs, kAdding };

  bool gather(const Feeler& feeler, const Course& course);
  Bend bendOf(const Feeler& feeler, const Course& course, const Cluster& cluster, size_t before,
              size_t after) const;
  /// Round the clusters from `first` to `last`, as one.
  Bend bendRound(const Feeler& feeler, const Course& course, size_t first, size_t last) const;
  void measureBend(const Feeler& feeler, const Course& course, size_t index, float wavelength);
  void measureLeg(const Feeler& feeler, const Course& course, size_t index, float wavelength);
  void insert(const Screen& screen);

  Stage stage_ = Stage::kGathering;
  size_t next_ = 0;
  float length_ = 0;
  std::array<Cluster, kMostScreens> clusters_{};
  size_t clusterCount_ = 0;
  std::array<Screen, kMostScreens> screens_;
  size_t screenCount_ = 0;
  Vec3f lastPress_;
  float lastSharpness_ = 0;  ///< Of the last corner of the face that the route is skimming.

  Bands gain_{};
};

}  // namespace earshot
