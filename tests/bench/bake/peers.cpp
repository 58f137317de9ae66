#include "tests/bench/bake/peers.h"

#include <openvdb/tools/MeshToVolume.h>
#include <recastnavigation/Recast.h>

#include "baker/base/journal.h"

namespace earshot {

double timeMeshToVolume(const Level& level, double voxelSize, bool isSigned) {
  openvdb::initialize();
  std::vector<openvdb::Vec3s> points;
  for (const Vec3& vertex : level.vertices) {
    const Vec3f inVoxels = (vertex / voxelSize).as<float>();
    points.emplace_back(inVoxels.x, inVoxels.y, inVoxels.z);
  }
  std::vector<openvdb::Vec3I> faces;
  for (const Triangle& each : level.triangles)
    faces.emplace_back(each.corners[0], each.corners[1], each.corners[2]);
  const openvdb::tools::QuadAndTriangleDataAdapter<openvdb::Vec3s, openvdb::Vec3I> mesh(points, faces);
  const openvdb::math::Transform::Ptr transform = openvdb::math::Transform::createLinearTransform(voxelSize);
  openvdb::util::NullInterrupter interrupter;

  const Stopwatch watch;
  const openvdb::FloatGrid::Ptr grid = openvdb::tools::meshToVolume<openvdb::FloatGrid>(
      interrupter, mesh, *transform, 1, 1, isSigned ? 0 : openvdb::tools::UNSIGNED_DISTANCE_FIELD);
  const double seconds = watch.seconds();
  if (grid->empty()) throw std::runtime_error("meshToVolume made nothing");
  return seconds;
}

double timeRecast(const Level& level, double voxelSize) {
  std::vector<float> points;
  for (const Vec3& vertex : level.vertices) {
    const Vec3f point = vertex.as<float>();
    points.insert(points.end(), {point.x, point.z, -point.y});
  }
  std::vector<int> faces;
  for (const Triangle& each : level.triangles)
    faces.insert(faces.end(), each.corners.begin(), each.corners.end());
  const std::vector<unsigned char> areas(level.triangles.size(), RC_WALKABLE_AREA);

  const auto pointCount = static_cast<int>(level.vertices.size());
  const auto cell = static_cast<float>(voxelSize);
  std::array<float, 3> low{}, high{};
  int width = 0, depth = 0;
  rcCalcBounds(points.data(), pointCount, low.data(), high.data());
  rcCalcGridSize(low.data(), high.data(), cell, &width, &depth);
  rcContext context(false);
  rcHeightfield field;
  bool done = rcCreateHeightfield(&context, field, width, depth, low.data(), high.data(), cell, cell);

  const Stopwatch watch;
  done = done && rcRasterizeTriangles(&context, points.data(), pointCount, faces.data(), areas.data(),
                                      static_cast<int>(areas.size()), field);
  if (!done) throw std::runtime_error("Recast failed");
  return watch.seconds();
}

}  // namespace earshot
