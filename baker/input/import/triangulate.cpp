#include "baker/input/import/triangulate.h"

#include <fmt/core.h>

#include "baker/input/import/ear_clipper.h"
#include "baker/input/import/hole_bridges.h"

namespace earshot {
namespace {

struct FaceOutline {
  std::span<const uint32_t> corners;
  std::span<const Vec3f> vertices;

  Vec3 point(size_t i) const { return vertices[corners[i]].as<double>(); }
  /// As long as twice the triangle's area.
  Vec3 normalOf(size_t a, size_t b, size_t c) const {
    return cross(point(b) - point(a), point(c) - point(a));
  }

  Vec3 normal() const {
    Vec3 sum;
    for (size_t i = 2; i < corners.size(); ++i) sum = sum + normalOf(0, i - 1, i);
    return sum;
  }

  /// Triangles from the first corner that all face one way cover the face and nothing else.
  bool isFan(Vec3 facing) const {
    for (size_t i = 2; i < corners.size(); ++i) {
      if (dot(normalOf(0, i - 1, i), facing) <= 0) return false;
    }
    return true;
  }

  /// No coordinate is rounded, so what is in line stays so.
  std::vector<FlatPoint> seenAlongAnAxis(Vec3 facing) const {
    // The halves of a bow tie cancel.
    for (size_t i = 2; i < corners.size() && facing == Vec3{}; ++i) facing = normalOf(0, i - 1, i);
    int along = 0;
    for (const int axis : {1, 2}) along = std::abs(facing[axis]) > std::abs(facing[along]) ? axis : along;
    std::vector<FlatPoint> flat(corners.size());
    for (size_t i = 0; i < flat.size(); ++i) flat[i] = {point(i)[(along + 1) % 3], point(i)[(along + 2) % 3]};
    return flat;
  }

  std::vector<FlatPoint> seenSquarely(Vec3 facing) const {
    const Vec3 ahead = facing / length(facing);
    const Vec3 right = cross(ahead, std::abs(ahead.x) < 0.5 ? Vec3{1, 0, 0} : Vec3{0, 1, 0});
    const Vec3 up = cross(ahead, right);
    std::vector<FlatPoint> flat(corners.size());
    for (size_t i = 0; i < flat.size(); ++i) flat[i] = {dot(point(i), right), dot(point(i), up)};
    return flat;
  }
};

}  // namespace

void Triangulator::addFace(std::span<const uint32_t> corners, std::span<const Vec3f> vertices,
                           std::string_view owner, ModelMesh& mesh) {
  linesAndPoints_ += corners.size() < 3;
  const FaceOutline face{corners, vertices};
  const Vec3 normal = corners.size() > 3 ? face.normal() : Vec3{};
  // A vertex that is not finite is refused later, with its mesh's name.
  if (corners.size() <= 3 || !isFinite(normal) || face.isFan(normal)) {
    addFan(corners, mesh);
    return;
  }
  ClippedEars ears = clipEars(face.seenAlongAnAxis(normal));
  // A warped face may seem to cross itself only because it is seen at a slant.
  if (!ears.fitsOutline && length(normal) > 0) ears = clipEars(face.seenSquarely(normal));
  for (const auto& [a, b, c] : ears.triangles) {
    if (face.normalOf(a, b, c) != Vec3{}) mesh.triangles.push_back({corners[a], corners[b], corners[c]});
  }
  if (!ears.fitsOutline && misfits_++ == 0) firstMisfit_ = owner;
}

void Triangulator::addFaceWithHoles(std::span<const std::vector<uint32_t>> rings,
                                    std::span<const Vec3f> vertices, std::string_view owner,
                                    ModelMesh& mesh) {
  if (rings.size() == 1 || rings[0].size() < 3) return addFace(rings[0], vertices, owner, mesh);
  std::vector<uint32_t> corners;
  std::vector<std::vector<uint32_t>> places;
  for (const std::vector<uint32_t>& ring : rings) {
    if (ring.size() < 3) continue;
    places.emplace_back();
    for (const uint32_t corner : ring) {
      if (!isFinite(vertices[corner])) return addFan(ring, mesh);
      places.back().push_back(static_cast<uint32_t>(corners.size()));
      corners.push_back(corner);
    }
  }
  const Vec3 normal = FaceOutline{rings[0], vertices}.normal();
  std::vector<uint32_t> outline =
      bridgeHoles(std::move(places), FaceOutline{corners, vertices}.seenAlongAnAxis(normal));
  for (uint32_t& corner : outline) corner = corners[corner];
  addFace(outline, vertices, owner, mesh);
}

void Triangulator::addStrip(std::span<const uint32_t> corners, ModelMesh& mesh) {
  for (size_t i = 2; i < corners.size(); ++i) {
    uint32_t a = corners[i - 2], b = corners[i - 1];
    if (i % 2 == 1) std::swap(a, b);
    if (a != b && a != corners[i] && b != corners[i]) mesh.triangles.push_back({a, b, corners[i]});
  }
}

void Triangulator::addFan(std::span<const uint32_t> corners, ModelMesh& mesh) {
  for (size_t i = 2; i < corners.size(); ++i)
    mesh.triangles.push_back({corners[0], corners[i - 1], corners[i]});
}

void Triangulator::addWarnings(std::vector<std::string>& warnings) const {
  if (linesAndPoints_ > 0) {
    warnings.push_back(
        fmt::format("lines and points have no surface, and are left out ({} of them)", linesAndPoints_));
  }
  if (misfits_ > 0) {
    warnings.push_back(fmt::format(
        "faces that cross themselves give triangles of another area, which may close an opening ({} of "
        "them{}). Mend them, or export triangles.",
        misfits_, firstMisfit_.empty() ? "" : ", the first in \"" + firstMisfit_ + '"'));
  }
}

}  // namespace earshot
