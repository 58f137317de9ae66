// Assimp's own triangulation fills the doorway of a wall that has a straight or a doubled corner.
#pragma once

#include <span>

#include "baker/input/import/model.h"

namespace earshot {

/// Cuts the faces of one file into triangles, and counts those that do not come out as they were drawn.
class Triangulator {
 public:
  /// Adds the triangles of a face, in its winding, to the mesh. `corners` index `vertices`, as the triangles
  /// do. A warning would name `owner`.
  void addFace(std::span<const uint32_t> corners, std::span<const Vec3f> vertices, std::string_view owner,
               ModelMesh& mesh);
  /// The same for an outline, which is the first ring, with holes in it.
  void addFaceWithHoles(std::span<const std::vector<uint32_t>> rings, std::span<const Vec3f> vertices,
                        std::string_view owner, ModelMesh& mesh);
  /// Each corner after the second makes a triangle with the two before it. A repeated corner only joins
  /// strips.
  static void addStrip(std::span<const uint32_t> corners, ModelMesh& mesh);
  static void addFan(std::span<const uint32_t> corners, ModelMesh& mesh);
  void countLinesAndPoints(size_t count) { linesAndPoints_ += count; }

  void addWarnings(std::vector<std::string>& warnings) const;

 private:
  size_t linesAndPoints_ = 0, misfits_ = 0;
  std::string firstMisfit_;
};

}  // namespace earshot
