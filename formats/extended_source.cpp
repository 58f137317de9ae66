#include "formats/extended_source.h"

#include "formats/byte_stream.h"

namespace earshot {
namespace {

constexpr double kFarthestSource = 1e7;

int edgeCount(SourceShape shape) { return shape == SourceShape::kPolyline ? 0 : static_cast<int>(shape) + 1; }

/// False for NaN too.
bool liesWithin(double value, double least, double most) { return value >= least && value <= most; }

void writeSourcePoint(ByteWriter& out, Vec3 point) {
  for (int axis = 0; axis < 3; ++axis) out.f64(point[axis]);
}

Vec3 readSourcePoint(ByteReader& in) { return {in.f64(), in.f64(), in.f64()}; }

const char* findGeometryFault(const ExtendedSource& source) {
  if (source.shape > SourceShape::kVolume) return "the shape is unknown";
  const auto inRange = [](Vec3 point) { return length(point) <= kFarthestSource; };
  if (!std::ranges::all_of(source.points, inRange) || !std::ranges::all_of(source.edges, inRange) ||
      !inRange(source.referencePoint)) {
    return "a coordinate is beyond 10,000 km, or is not a number";
  }
  double reach = 0;
  if (source.shape == SourceShape::kPolyline) {
    if (!liesWithin(source.points.size(), 2, kMaxSourcePoints)) return "a line needs 2 to 4096 points";
    for (size_t i = 1; i < source.points.size(); ++i)
      reach += distance(source.points[i - 1], source.points[i]);
  } else if (source.points.size() != 1) {
    return "an area or a volume needs one centre";
  }
  for (int i = 0; i < edgeCount(source.shape); ++i) {
    reach += length(source.edges[i]);
    for (int k = 0; k < i; ++k) {
      const double cosine = dot(unitOr(source.edges[i], {}), unitOr(source.edges[k], {}));
      if (std::abs(cosine) > 0.02) return "the edges are not at right angles";
    }
  }
  return reach >= 1e-3 ? nullptr : "the source is less than a millimetre across";
}

}  // namespace

const char* findFault(const DistanceLaw& law) {
  if (law.model > CurveModel::kTable) return "the model is unknown";
  if (!liesWithin(law.offset, -120, 120)) return "the offset is outside -120 to 120 dB";
  if (!liesWithin(law.minDistance, 1e-3, kFarthestSource)) return "the least distance is below 1 mm";
  if (law.model == CurveModel::kParameters) {
    if (!liesWithin(law.d1, 1e-6, law.d2) || law.d2 > kFarthestSource) return "it needs 0 < d1 <= d2";
    if (!liesWithin(law.alpha, 0, 40)) return "alpha is outside 0 to 40 dB a decade";
  }
  if (law.model != CurveModel::kTable) return nullptr;
  if (!liesWithin(law.table.size(), 1, kMaxSourcePoints)) return "a table needs 1 to 4096 rows";
  double previous = 0;
  for (const CurvePoint& point : law.table) {
    if (!liesWithin(point.distance, previous * 1.000001 + 1e-6, kFarthestSource)) {
      return "a table's distances must be above 0 and rise";
    }
    if (!liesWithin(point.level, -200, 120)) return "a table's level is outside -200 to 120 dB";
    previous = point.distance;
  }
  return nullptr;
}

const char* findFault(const ExtendedSource& source) {
  if (const char* fault = findGeometryFault(source)) return fault;
  if (!liesWithin(source.channels, 1, kMaxSourceChannels)) return "a source has 1 to 16 channels";
  if (source.reference > SourceReference::kGiven) return "the reference is unknown";
  for (const float share : source.coherence) {
    if (!liesWithin(share, 0, 1)) return "the coherence is outside 0 to 1";
  }
  if (!liesWithin(source.coherentBelow, 0, 1e6)) return "the coherent range is outside 0 to 1 MHz";
  if (source.law.model == CurveModel::kExact && source.shape != SourceShape::kPolyline) {
    return "the exact model is for lines; use area-refined";
  }
  return findFault(source.law);
}

Chunk encodeExtendedSource(const ExtendedSource& source, int index) {
  Chunk chunk{{kSourceChunk, {index}}};
  ByteWriter out(chunk.payload);
  out.text(source.name);
  out.u8(static_cast<uint8_t>(source.shape));
  out.varint(source.points.size());
  for (const Vec3 point : source.points) writeSourcePoint(out, point);
  for (int i = 0; i < edgeCount(source.shape); ++i) writeSourcePoint(out, source.edges[i]);
  out.varint(source.channels);
  out.u8(source.sizeCorrection | source.projected << 1 | source.broadbandCoherence << 2 |
         source.mixInDecibels << 3);
  for (const float share : source.coherence) out.f32(share);
  out.f32(source.coherentBelow);
  out.u8(static_cast<uint8_t>(source.reference));
  if (source.reference == SourceReference::kGiven) writeSourcePoint(out, source.referencePoint);
  const DistanceLaw& law = source.law;
  out.u8(static_cast<uint8_t>(law.model));
  out.f64(law.offset);
  out.f64(law.minDistance);
  if (law.model == CurveModel::kParameters) {
    for (const double value : {law.d1, law.d2, law.alpha}) out.f64(value);
  } else if (law.model == CurveModel::kTable) {
    out.varint(law.table.size());
    for (const CurvePoint& point : law.table) {
      out.f64(point.distance);
      out.f64(point.level);
    }
  }
  return chunk;
}

ExtendedSource decodeExtendedSource(ByteSpan payload, Memory* memory) {
  ByteReader in(payload, "a SRCE chunk");
  ExtendedSource source(memory);
  source.name = in.text();
  source.shape = static_cast<SourceShape>(in.bounded(2));
  source.points.resize(in.count(24));
  for (Vec3& point : source.points) point = readSourcePoint(in);
  for (int i = 0; i < edgeCount(source.shape); ++i) source.edges[i] = readSourcePoint(in);
  source.channels = static_cast<int>(in.bounded(kMaxSourceChannels));
  const uint32_t flags = in.bounded(15);
  source.sizeCorrection = flags & 1;
  source.projected = flags & 2;
  source.broadbandCoherence = flags & 4;
  source.mixInDecibels = flags & 8;
  for (float& share : source.coherence) share = in.f32();
  source.coherentBelow = in.f32();
  source.reference = static_cast<SourceReference>(in.u8());
  if (source.reference == SourceReference::kGiven) source.referencePoint = readSourcePoint(in);
  DistanceLaw& law = source.law;
  law.model = static_cast<CurveModel>(in.u8());
  law.offset = in.f64();
  law.minDistance = in.f64();
  if (law.model == CurveModel::kParameters) {
    for (double* value : {&law.d1, &law.d2, &law.alpha}) *value = in.f64();
  } else if (law.model == CurveModel::kTable) {
    law.table.resize(in.count(16));
    for (CurvePoint& point : law.table) point = {in.f64(), in.f64()};
  }
  const char* fault = findFault(source);
  in.require(!fault, fault);
  return source;
}

}  // namespace earshot
