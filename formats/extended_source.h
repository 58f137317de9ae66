// The SRCE chunk: a sound source with extent. See docs/format/source-chunk.md.
#pragma once

#include "formats/level_info.h"

namespace earshot {

constexpr size_t kMaxSourcePoints = 4096;
constexpr int kMaxSourceChannels = 16;

enum class SourceShape : uint8_t { kPolyline, kArea, kVolume };

/// How the level falls with distance. The values are those of EarshotCurveModel.
enum class CurveModel : uint8_t {
  // Derived from the geometry.
  kThreePiece,
  kTwoPiece,
  kQuadratic,
  kExact,
  kArea,
  kAreaRefined,
  kAreaSimple,
  kCoherent,
  kCoherentBroadband,
  // Prototypes, which override it.
  kPoint,
  kEndless,
  // Given outright.
  kParameters,
  kTable
};

/// Where on a source the distance is measured to.
enum class SourceReference : uint8_t { kNearest, kCentre, kGiven };

struct CurvePoint {
  double distance = 0;  ///< Metres, above 0.
  double level = 0;     ///< Decibels.
};

struct DistanceLaw {
  explicit DistanceLaw(Memory* memory = heapMemory()) : table(memory) {}

  CurveModel model = CurveModel::kThreePiece;
  double offset = 0;         ///< c₀, decibels from -120 to 120.
  double minDistance = 0.1;  ///< Metres, 0.001 or more.
  double d1 = 1, d2 = 6;     ///< For kParameters: metres, 0 < d1 <= d2.
  double alpha = 15;         ///< For kParameters: decibels a decade, 0 to 40.
  Vector<CurvePoint> table;  ///< For kTable: by rising distance.
};

struct ExtendedSource {
  explicit ExtendedSource(Memory* memory = heapMemory()) : name(memory), points(memory), law(memory) {}

  String name;
  SourceShape shape = SourceShape::kPolyline;
  Vector<Vec3> points;          ///< A polyline's corners, or the centre of an area or volume.
  std::array<Vec3, 3> edges{};  ///< At right angles: two for an area, three for a volume.
  int channels = 1;
  bool sizeCorrection = true;  ///< Without it the level falls as a point's does.
  DistanceLaw law;
  SourceReference reference = SourceReference::kNearest;
  Vec3 referencePoint;              ///< For kGiven.
  bool projected = false;           ///< Lengths are taken across the line of sight, as a volume's always are.
  Bands coherence{};                ///< β: 0 is diffuse, 1 coherent.
  float coherentBelow = 0;          ///< Hertz; below it β is 1.
  bool broadbandCoherence = false;  ///< The coherent share follows one curve at every frequency.
  bool mixInDecibels = false;
};

/// What is wrong with it, or nullptr.
const char* findFault(const DistanceLaw& law);
const char* findFault(const ExtendedSource& source);

/// The chunk's key is `index`.
Chunk encodeExtendedSource(const ExtendedSource& source, int index);
ExtendedSource decodeExtendedSource(ByteSpan payload, Memory* memory);

}  // namespace earshot
