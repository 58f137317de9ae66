// What rays are traced through, and what comes of them. shaders/reverb_rays.glsl says how the slots are laid
// out.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "formats/vec.h"
#include "runtime/core/float4.h"

namespace earshot {

struct alignas(16) Slot {
  std::array<float, 4> lanes{};
};

/// In metres from its square's corner and base.
struct TaggedTriangle {
  std::array<Vec3, 3> corners;
  int32_t tag = 0;  ///< 1 and its material, or minus 1 and its mover.
};

struct RaySquare {
  int32_t base = 0;  ///< The height that its slots are from, in an anchor's steps.
  std::vector<Slot> tree;
  std::vector<Slot> anchors;
};

/// A rectangle of squares. Outside it there is nothing.
struct RayScene {
  float side = 0;
  int32_t bottom = 0, top = 0;  ///< Nothing lies beyond these heights, in an anchor's steps.
  Int2 low, size;
  std::vector<const RaySquare*> squares;  ///< Along y first. Null where there is nothing.
};

/// A point just off a surface, from which rays leave.
struct RayOrigin {
  Vec3f at;
  int32_t number = 0;  ///< Picks its rays' directions.
  Vec3f normal;
  int32_t triesWall = 0;
  Int2 square;
  int32_t material = 0, unused = 0;
};

/// An Ending of reverb_rays.glsl. Squares are counted from the origin's, plus kSquareBias.
struct RayEnding {
  static constexpr int kSquareBias = 32;

  uint8_t kind = 0;
  uint8_t facingAndGrade = 0;  ///< The grade is in the high four bits.
  uint8_t x = 0, y = 0;
  uint16_t anchor = 0, length = 0;
  uint32_t crossed = 0;
  uint8_t lowX = 0, lowY = 0, highX = 0, highY = 0;  ///< The squares that had a say in it.

  uint8_t facing() const { return facingAndGrade & 15; }
  int grade() const { return facingAndGrade >> 4; }
};

constexpr size_t kEndingsPerOrigin = 10;

/// Fills kEndingsPerOrigin endings for each origin, or only the first if it has no patch. On the calling
/// thread.
void traceNatively(const RayScene& scene, std::span<const RayOrigin> origins, std::span<RayEnding> endings);

/// Points of the unit sphere, of which any few in a row are well spread.
std::span<const Slot> rayDirections();

/// The slots of a square's tree. Only what lies over the square, from 0 to `side`, is sure to be met.
std::vector<Slot> buildBoxTree(std::span<const TaggedTriangle> triangles, double side);

}  // namespace earshot
