#include "runtime/sound/sources/source_parts.h"

#include "runtime/sound/panning/angles.h"
#include "runtime/sound/sources/source_level.h"

namespace earshot {
namespace {

/// A piece of a source. Its power is in proportion to what the listener gets from it.
struct SourcePiece {
  Vec3 position;
  double power = 0;
  EarshotSpread spread{};
};

/// Widens a spread about `centre` until it takes in `corner`. Both are seen from the listener.
void spreadToCorner(EarshotSpread& spread, Angles centre, Vec3 corner) {
  const Angles angles = anglesOf(corner);
  spread.width = std::max(
      spread.width, static_cast<float>(2 * std::abs(std::remainder(angles.azimuth - centre.azimuth, 360.0))));
  spread.height = std::clamp(static_cast<float>(2 * std::abs(angles.elevation - centre.elevation)),
                             spread.height, 180.0F);
}

/// Half of a segment's power comes from either side of where the bisector of its angle meets it.
double bisectorShare(Vec3 from, Vec3 to, Vec3 listener) {
  const double first = distance(from, listener) + 1e-9, second = distance(to, listener) + 1e-9;
  return first / (first + second);
}

/// Calls visit(from, to, metres to `from`) for what lies between two distances along the line.
template <class Visit>
void forEachStretch(std::span<const Vec3> points, double start, double end, Visit visit) {
  double reach = 0;
  for (size_t i = 1; i < points.size() && reach < end; ++i) {
    const double span = distance(points[i - 1], points[i]);
    const double first = std::max(start - reach, 0.0), last = std::min(end - reach, span);
    if (first < last) {
      visit(mix(points[i - 1], points[i], first / span), mix(points[i - 1], points[i], last / span),
            reach + first);
    }
    reach += span;
  }
}

SourcePiece pieceOfLine(const ExtendedSource& source, Vec3 listener, int index, int count) {
  const double step = polylineLength(source.points) / count, start = step * index;
  SourcePiece piece;
  double moment = 0;
  forEachStretch(source.points, start, start + step, [&](Vec3 from, Vec3 to, double reach) {
    const double power = segmentPower(from, to, listener, source.law.minDistance);
    piece.power += power;
    moment += power * (reach + distance(from, to) * bisectorShare(from, to, listener));
  });
  piece.position = alongPolyline(source.points, piece.power > 0 ? moment / piece.power : start);
  const Angles centre = anglesOf(piece.position - listener);
  forEachStretch(source.points, start, start + step, [&](Vec3 from, Vec3 to, double /*reach*/) {
    spreadToCorner(piece.spread, centre, from - listener);
    spreadToCorner(piece.spread, centre, to - listener);
  });
  return piece;
}

struct SourceBox {
  Vec3 centre;
  std::array<Vec3, 3> edges;

  /// Slice `index` of `count`, cut across the longest edge.
  SourceBox slice(int index, int count) const {
    SourceBox box = *this;
    Vec3& edge = *std::ranges::max_element(box.edges, {}, [](Vec3 v) { return dot(v, v); });
    box.centre = centre + edge * ((index + 0.5) / count - 0.5);
    edge = edge / static_cast<double>(count);
    return box;
  }

  /// Slicing by each prime factor in turn keeps the cells near to square.
  SourceBox cell(int index, int count) const {
    SourceBox box = *this;
    for (int factor = count; count > 1; --factor) {
      const bool isPrime = factor < 4 || (factor % 2 != 0 && factor % 3 != 0);
      for (; isPrime && count % factor == 0; count /= factor, index /= factor)
        box = box.slice(index % factor, factor);
    }
    return box;
  }
};

SourcePiece pieceOfBox(const SourceBox& box, Vec3 listener, double least) {
  const Vec3 nearest = nearestInBox(box.centre, box.edges, listener);
  SourcePiece piece{box.centre};
  for (const Vec3 edge : box.edges) {
    const Vec3 axis = unitOr(edge, {}), middle = nearest - axis * dot(nearest - box.centre, axis);
    piece.position =
        piece.position + edge * (bisectorShare(middle - edge / 2, middle + edge / 2, listener) - 0.5);
  }
  const double gap = std::max(distance(nearest, listener), least);
  piece.power =
      1 / (gap * std::hypot(gap, length(box.edges[0] + box.edges[1] + box.edges[2]) / std::numbers::pi));
  const Angles centre = anglesOf(piece.position - listener);
  for (int corner = 0; corner < 8; ++corner) {
    Vec3 offset = box.centre - listener;
    for (int i = 0; i < 3; ++i) offset = offset + box.edges[i] * ((corner >> i & 1) - 0.5);
    spreadToCorner(piece.spread, centre, offset);
  }
  return piece;
}

SourcePiece pieceOfSource(const ExtendedSource& source, Vec3 listener, int channel, int index, int count) {
  if (source.shape == SourceShape::kPolyline) {
    return pieceOfLine(source, listener, channel * count + index, source.channels * count);
  }
  const SourceBox stretch = SourceBox{source.points[0], source.edges}.slice(channel, source.channels);
  return pieceOfBox(stretch.cell(index, count), listener, source.law.minDistance);
}

}  // namespace

Vec3 channelPosition(const ExtendedSource& source, int channel) {
  if (source.shape == SourceShape::kPolyline) {
    return alongPolyline(source.points, polylineLength(source.points) * (channel + 0.5) / source.channels);
  }
  return SourceBox{source.points[0], source.edges}.slice(channel, source.channels).centre;
}

void cutIntoParts(const ExtendedSource& source, Vec3 listener, int channel,
                  std::span<EarshotExtentPart> parts) {
  const auto count = static_cast<int>(parts.size());
  std::array<SourcePiece, EARSHOT_MAX_EXTENT_PARTS> pieces;
  double total = 1e-300;
  for (int other = 0; other < source.channels; ++other) {
    for (int i = 0; i < count; ++i) {
      const SourcePiece piece = pieceOfSource(source, listener, other, i, count);
      total += piece.power;
      if (other == channel) pieces[i] = piece;
    }
  }
  const SourceLevel level(source, listener);
  std::array<double, kBandCount> gains;
  for (int band = 0; band < kBandCount; ++band) gains[band] = level.gain(kSourceBandCentres[band]);
  for (int i = 0; i < count; ++i) {
    const SourcePiece& piece = pieces[i];
    const double range = std::max(distance(piece.position, listener), kNearestPart);
    parts[i] = {
        {piece.position.x, piece.position.y, piece.position.z}, static_cast<float>(range), piece.spread};
    for (int band = 0; band < kBandCount; ++band) {
      parts[i].correction[band] = static_cast<float>(gains[band] * std::sqrt(piece.power / total) * range);
    }
  }
}

}  // namespace earshot
