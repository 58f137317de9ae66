#pragma once

#include "runtime/paths/loudness/course.h"
#include "runtime/paths/propagation/loss_model.h"
#include "runtime/paths/propagation/occlusion.h"
#include "runtime/paths/propagation/opening.h"

namespace earshot {

/// A route between searches: its corners stay where they are, and its ends move.
struct HeldRoute {
  HeldRoute() = default;
  /// Takes the shape alone. The ends of `course` differ from `listener` and `source` where those lie in
  /// solids.
  HeldRoute(const Course& course, Vec3 listener, Vec3 source);

  bool isDirect = true, hasOneCorner = false;
  Vec3 first, last;  ///< The corners nearest the listener and the source.
  Vec3 second, secondLast;
  Vec3f firstBend, lastBend;  ///< Which way the route turned at them.
  float between = 0;          ///< The length apart from the first and the last leg.
  float detour = 0;           ///< When it was found.
  Bands edges = kUnweakened;  ///< What diffraction left of it then.
  Bands occluders = kUnweakened;
  /// Above 1 where it also stands for quieter ways that have no arrival of their own.
  Bands surplus = kUnweakened;
  Opening opening;

  float lengthFor(Vec3 listener, Vec3 source) const {
    return static_cast<float>(isDirect ? distance(listener, source)
                                       : distance(listener, first) + between + distance(last, source));
  }
  /// Unit vectors: from the listener along it, and from the source along it.
  Vec3 headingFor(Vec3 listener, Vec3 source) const {
    return unitOr((isDirect ? source : first) - listener, kAhead);
  }
  Vec3 departureFor(Vec3 listener, Vec3 source) const {
    return unitOr((isDirect ? listener : last) - source, -kAhead);
  }
  /// Without the quieter ways that it stands for.
  HeldRoute alone() const {
    HeldRoute route = *this;
    route.surplus = kUnweakened;
    return route;
  }
  /// All but the distance law, at a length, for ends that are `straight` apart.
  Bands gainAt(float length, float straight, const LossModel& losses) const;

  /// Whether an end has come round its corner, so that the route no longer presses on it.
  bool hasComeLoose(Vec3 listener, Vec3 source) const;
};

}  // namespace earshot
