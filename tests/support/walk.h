// Walks a listener past still sources, and measures what could be heard jump.
#pragma once

#include <vector>

#include "earshot/tracker.hpp"
#include "tests/support/path_checks.h"

namespace earshot {

constexpr double kWalkingSpeed = 1.4;
constexpr float kUpdateSeconds = 0.01F;

/// A listener's place at each update along a line.
std::vector<Vec3> stepsAlong(std::span<const Vec3> line);

/// The way from one stop to the next, by the paths that sound takes. Stops that cannot be reached are left
/// out.
std::vector<Vec3> stepsBetween(api::Solver& solver, std::span<const Vec3> stops);

struct WalkFigures {
  /// The largest change in one update, while the source was over a metre away and above −90 dB.
  double decibels = 0, degrees = 0;
  /// The same in the second 0.1 s of each halt, when the tracker hurries to settle.
  double hurriedDecibels = 0, hurriedDegrees = 0;
  size_t statusChanges = 0, updatesWithRivals = 0;
  /// Sources at a halt of 0.2 s, and those whose heaviest arrival was not then the one-off answer's route.
  size_t halts = 0, unsettled = 0;
};

/// Halts after every `haltEvery` steps.
WalkFigures walkPast(const api::Scene& scene, std::span<const Vec3> steps, std::span<const Vec3> sources,
                     size_t haltEvery);

}  // namespace earshot
