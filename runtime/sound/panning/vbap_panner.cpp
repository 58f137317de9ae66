#include "runtime/sound/panning/vbap_panner.h"

#include <bit>

namespace earshot {
namespace {

/// The height of a direction within 3° of a pole.
constexpr double kPolarHeight = 0.9986;
/// Degrees. A 5.1 layout's rear gap of 140° is still bridged by its own loudspeakers.
constexpr double kWidestGap = 150;

}  // namespace

VbapPanner::VbapPanner(const Layout& layout, ChannelMask panned, Memory* memory)
    : channelCount_(layout.speakers.size()), directions_(memory), playedBy_(memory), triangles_(memory) {
  for (size_t i = 0; i < channelCount_; ++i) {
    const Loudspeaker& speaker = layout.speakers[i];
    if (holdsChannel(panned, i))
      addVertex(directionOf({speaker.azimuth, speaker.elevation}), ChannelMask{1} << i);
  }
  realCount_ = directions_.size();
  foldSurroundIntoStereo();
  closeGaps(memory);
  const Vector<Facet> facets = convexHull(directions_, memory);
  shareAmongNeighbours(facets, panned);
  for (const Facet& facet : facets) {
    if (facet.size() == 3) {
      addTriangle(facet[0], facet[1], facet[2]);
      continue;
    }
    Vec3 centre;
    ChannelMask channels = 0;
    for (const uint8_t vertex : facet) {
      centre = centre + directions_[vertex];
      channels |= playedBy_[vertex];
    }
    const auto hub = static_cast<uint32_t>(directions_.size());
    directions_.push_back(unitOr(centre, kAhead));
    playedBy_.push_back(channels);
    for (size_t i = 0; i < facet.size(); ++i) addTriangle(hub, facet[i], facet[(i + 1) % facet.size()]);
  }
}

void VbapPanner::addVertex(Vec3 direction, ChannelMask channels) {
  for (size_t i = 0; i < directions_.size(); ++i) {
    if (distance(directions_[i], direction) > 0.005) continue;
    playedBy_[i] |= channels;
    return;
  }
  directions_.push_back(direction);
  playedBy_.push_back(channels);
}

void VbapPanner::foldSurroundIntoStereo() {
  if (realCount_ != 2) return;
  const Vec3 a = directions_[0], b = directions_[1];
  if (a.y <= 0 || a.x * b.x >= 0 || distance(a, {-b.x, b.y, b.z}) > 0.2) return;
  addVertex(unitOr(a + b, kAhead), playedBy_[0] | playedBy_[1]);
  addVertex(directionOf({110, 0}), playedBy_[a.x < 0 ? 0 : 1]);
  addVertex(directionOf({-110, 0}), playedBy_[a.x < 0 ? 1 : 0]);
}

void VbapPanner::closeGaps(Memory* memory) {
  Vector<double> azimuths(memory);
  for (const Vec3 direction : directions_) {
    if (std::abs(direction.z) < kPolarHeight) azimuths.push_back(anglesOf(direction).azimuth);
  }
  for (const double pole : {1.0, -1.0}) {
    const auto isAtPole = [&](Vec3 direction) { return direction.z * pole >= kPolarHeight; };
    if (std::ranges::none_of(directions_, isAtPole)) addVertex({0, 0, pole}, 0);
  }
  if (azimuths.empty()) {
    addVertex(kAhead, 0);
    azimuths.push_back(0);
  }
  std::ranges::sort(azimuths);
  azimuths.push_back(azimuths.front() + 360);
  for (size_t i = 1; i < azimuths.size(); ++i) {
    const double gap = azimuths[i] - azimuths[i - 1];
    const int steps = static_cast<int>(std::ceil(gap / kWidestGap - 1e-6));
    for (int k = 1; k < steps; ++k) addVertex(directionOf({azimuths[i - 1] + gap * k / steps, 0}), 0);
  }
}

void VbapPanner::shareAmongNeighbours(std::span<const Facet> facets, ChannelMask panned) {
  // What was folded in already has its loudspeakers, and counts as a neighbour.
  const auto given = static_cast<size_t>(std::ranges::find(playedBy_, 0U) - playedBy_.begin());
  for (const Facet& facet : facets) {
    ChannelMask real = 0;
    for (const uint8_t vertex : facet) real |= vertex < given ? playedBy_[vertex] : 0;
    for (const uint8_t vertex : facet) playedBy_[vertex] |= vertex < given ? 0 : real;
  }
  std::ranges::replace(playedBy_, ChannelMask{0}, panned);
}

void VbapPanner::addTriangle(uint32_t a, uint32_t b, uint32_t c) {
  const Vec3 u = directions_[a], v = directions_[b], w = directions_[c];
  const double volume = dot(u, cross(v, w));
  if (std::abs(volume) < 1e-12) return;
  triangles_.push_back({{cross(v, w) / volume, cross(w, u) / volume, cross(u, v) / volume}, {a, b, c}});
}

std::array<VbapPanner::Corner, 3> VbapPanner::corners(Vec3 direction) const {
  for (const Triangle& triangle : triangles_) {
    const Vec3 weights{dot(triangle.inverse[0], direction), dot(triangle.inverse[1], direction),
                       dot(triangle.inverse[2], direction)};
    const double sum = weights.x + weights.y + weights.z;
    if (!(sum > 0 && std::min({weights.x, weights.y, weights.z}) > -1e-9 * sum)) continue;
    std::array<Corner, 3> corners;
    for (int i = 0; i < 3; ++i) {
      const uint32_t vertex = triangle.vertices[i];
      corners[i] = {playedBy_[vertex], vertex<realCount_, weights[i]> 1e-9 * sum ? weights[i] / sum : 0};
    }
    return corners;
  }
  const auto nearest = std::ranges::max_element(directions_, {}, [&](Vec3 v) { return dot(v, direction); });
  return {Corner{playedBy_[nearest - directions_.begin()], false, 1}};
}

Gains VbapPanner::gains(Vec3 direction) const {
  Gains gains(channelCount_);
  for (const Corner& corner : corners(direction)) {
    const double power = corner.weight * corner.weight / std::max(std::popcount(corner.channels), 1);
    for (ChannelMask left = corner.channels; left != 0; left &= left - 1)
      gains[std::countr_zero(left)] += power;
  }
  const double total = gains.sum();
  for (double& gain : gains) gain = gain > 0 ? std::sqrt(gain / total) : 0;
  return gains;
}

}  // namespace earshot
