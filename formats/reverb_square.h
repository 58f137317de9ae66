// The baked reverb of one square of ground. docs/format/RVRB-RVSQ-reverb.md gives the bytes.
//
// An *anchor* is a point in the air. Each bit of surface belongs to the nearest anchor that it sees, so a
// floor is never shared across a wall. An anchor's surface is cut by the way it faces into up to six
// *patches*. Anchors that see one another form a *zone*, about a room in size. A *link* says how much of one
// patch another sees, and the links between two zones are a *bundle*.
#pragma once

#include "formats/container.h"
#include "formats/level_info.h"

namespace earshot {

constexpr ChunkType kReverbChunk{'R', 'V', 'R', 'B'};
constexpr ChunkType kReverbSquareChunk{'R', 'V', 'S', 'Q'};

/// No link reaches more squares than this along x or y.
constexpr int kReverbReach = 16;
/// An anchor's position is in steps of a square's side over this.
constexpr int kAnchorSteps = 128;
constexpr int kMaxAnchorStep = 1 << 27;
constexpr size_t kMaxSquareAnchors = 8192, kMaxZoneAnchors = 40, kMaxSquareBundles = 65535;
constexpr int kFacingCount = 6;
constexpr int kAbsorptionSteps = 1023;
constexpr int kAreaCodes = 64, kLengthCodes = 48;
constexpr uint16_t kSkyZone = UINT16_MAX;
constexpr uint32_t kMaxPassageMover = 65533;

/// What holds for all of a level's reverb.
struct ReverbInfo {
  explicit ReverbInfo(Memory* memory = heapMemory()) : absorption(memory) {}

  int squareShift = 0;       ///< A square is 2^squareShift columns wide.
  Vector<Bands> absorption;  ///< Of each of the level's materials.

  double squareSide(const LevelInfo& level) const { return level.voxelSize * (kTileSize << squareShift); }
};

/// The shares of the energy that a surface sends back, and that it lets through.
struct SurfaceShares {
  Bands reflected, passed;
};
SurfaceShares sharesOf(const Material& material, const Bands& absorption, float threshold);

/// What the links of a bundle cross: nothing, up to two movers, or a wall.
struct Passage {
  static constexpr uint16_t kWall = UINT16_MAX;

  uint16_t first = 0;   ///< A mover's number and 1, or 0, or kWall.
  uint16_t second = 0;  ///< Another mover's number and 1, or 0; or the wall's material.

  bool isWall() const { return first == kWall; }
  auto operator<=>(const Passage&) const = default;
};

struct ReverbAnchor {
  Int3 at;              ///< x and y from the square's corner, z from the world's origin.
  uint8_t facings = 0;  ///< It has a patch for each bit: those that face −x, +x, −y, +y, −z and +z.

  bool operator==(const ReverbAnchor&) const = default;
};

struct ReverbPatch {
  std::array<uint16_t, kBandCount> loss{};  ///< The share that it does not reflect is (loss / 1023)².
  uint8_t sky = 0;                          ///< The area code of its view of the sky.

  bool operator==(const ReverbPatch&) const = default;
};

struct ReverbLink {
  uint8_t from = 0, to = 0;  ///< Patches, each counted within its zone.
  uint8_t area = 0;          ///< The code of the one's area times the share of its view that the other fills.
  uint8_t length = 0;        ///< The code of the mean distance between them.

  bool operator==(const ReverbLink&) const = default;
};

struct ReverbBundle {
  Int2 offset;        ///< To the other zone's square.
  uint16_t zone = 0;  ///< Within that square, or kSkyZone for the sky beyond a mover.
  Passage passage;
  uint32_t linkCount = 0;

  bool operator==(const ReverbBundle&) const = default;
};

struct ReverbZone {
  uint32_t anchorCount = 0, bundleCount = 0;

  bool operator==(const ReverbZone&) const = default;
};

/// Each list is in the order of the zones. A link within the square is given once, from its lower end.
struct ReverbSquare {
  explicit ReverbSquare(Memory* memory = heapMemory())
      : zones(memory), anchors(memory), patches(memory), bundles(memory), links(memory) {}

  Vector<ReverbZone> zones;
  Vector<ReverbAnchor> anchors;
  Vector<ReverbPatch> patches;
  Vector<ReverbBundle> bundles;
  Vector<ReverbLink> links;  ///< Sorted within each bundle.

  bool operator==(const ReverbSquare&) const = default;
};

/// In square metres: none for 0, then from 2^-14 up by factors of √2.
float areaOfCode(int code);
int codeOfArea(double area);
/// In metres, from 1/8 up by factors of ⁴√2.
float lengthOfCode(int code);
int codeOfLength(double length);

/// Which of an anchor's patches stands for a facing. One that it lacks goes to the most alike.
int patchOfFacing(uint8_t facings, int facing);

Bytes encodeReverbInfo(const ReverbInfo& info);
ReverbInfo decodeReverbInfo(ByteSpan payload, const LevelInfo& level, Memory* memory);

Bytes encodeReverbSquare(const ReverbSquare& square);
/// Throws FormatError. What refers to other squares, to movers or to materials is left for the user to check.
ReverbSquare decodeReverbSquare(ByteSpan payload, Memory* memory);

}  // namespace earshot
