#include "baker/input/layouts/place_speakers.h"

#include "runtime/sound/panning/room_warp.h"

namespace earshot {
namespace {

Loudspeaker placeSpeaker(const GivenSpeaker& given) {
  Angles angles{45, -30};
  if (given.angles) {
    angles = {std::remainder(given.angles->azimuth, 360.0), given.angles->elevation};
  } else if (given.position) {
    angles = anglesOf(directionInCube(*given.position));
  }
  return {String(given.label),
          angles.azimuth,
          angles.elevation,
          given.distance,
          given.position.value_or(warpToCube(angles)),
          given.lfe};
}

/// Gives each run of near-equal values one value: an anchor's if one is near, or else their mean.
void snapTogether(std::vector<double*> values, const std::vector<double>& anchors, double tolerance) {
  std::ranges::sort(values, {}, [](const double* value) { return *value; });
  for (size_t first = 0, end = 0; first < values.size(); first = end) {
    double sum = 0;
    while (end < values.size() && *values[end] - *values[first] <= tolerance) sum += *values[end++];
    // Rounding keeps mirrored loudspeakers mirrored, whatever the order of the sum.
    const double mean = std::round(sum / static_cast<double>(end - first) * 1e6) / 1e6;
    const double anchor = std::ranges::min(anchors, {}, [&](double value) { return std::abs(value - mean); });
    for (size_t i = first; i < end; ++i) *values[i] = std::abs(anchor - mean) <= tolerance ? anchor : mean;
  }
}

Vector<Loudspeaker> snappedSpeakers(std::span<const GivenSpeaker> given, double tolerance) {
  Vector<Loudspeaker> speakers;
  for (const GivenSpeaker& speaker : given) speakers.push_back(placeSpeaker(speaker));
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<double*> free;
    std::vector<double> anchors{-1, 0, 1};
    for (size_t i = 0; i < given.size(); ++i) {
      if (given[i].lfe) continue;
      if (given[i].position) {
        anchors.push_back(speakers[i].position[axis]);
      } else {
        free.push_back(&speakers[i].position[axis]);
      }
    }
    // A degree of elevation moves a loudspeaker furthest, and surrounds often hang a little high.
    snapTogether(free, anchors, axis == 2 ? 3 * tolerance : tolerance);
  }
  return speakers;
}

}  // namespace

Vector<Loudspeaker> placeSpeakers(std::span<const GivenSpeaker> given) {
  for (const double tolerance : {0.12, 0.06, 0.02}) {
    Vector<Loudspeaker> speakers = snappedSpeakers(given, tolerance);
    if (!findCoincidence(speakers)) return speakers;
  }
  return snappedSpeakers(given, 1e-6);
}

std::optional<size_t> findCoincidence(std::span<const Loudspeaker> speakers) {
  for (size_t i = 0; i < speakers.size(); ++i) {
    for (size_t k = 0; k < i; ++k) {
      if (!speakers[i].lfe && !speakers[k].lfe && speakers[i].position == speakers[k].position) return i;
    }
  }
  return std::nullopt;
}

}  // namespace earshot
