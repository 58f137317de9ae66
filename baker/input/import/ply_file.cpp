#include "baker/input/import/ply_file.h"

#include <stdexcept>

#include "baker/input/import/ply_records.h"
#include "baker/input/import/triangulate.h"

namespace earshot {
namespace {

/// Ends a face or a strip in a list of corners, as it does in the file's own strips.
constexpr uint32_t kEndOfPlyRun = UINT32_MAX;

size_t plyPlaceOfAxis(const PlyElement& element, std::string_view name) {
  for (size_t i = 0; i < element.properties.size(); ++i) {
    if (element.properties[i].name == name && element.properties[i].countType.size == 0) return i;
  }
  throw std::runtime_error("its vertices have no x, y and z");
}

size_t plyPlaceOfCorners(const PlyElement& element) {
  // The usual names are vertex_indices and vertex_index.
  for (const std::string_view start : {"vertex_ind", "vert", ""}) {
    for (size_t i = 0; i < element.properties.size(); ++i) {
      const PlyProperty& property = element.properties[i];
      if (property.countType.size > 0 && property.name.starts_with(start) &&
          !(start.empty() && property.type.isFloat))
        return i;
    }
  }
  throw std::runtime_error("its faces have no list of vertices");
}

/// Returns whether they were rounded to 32 bits before they were written.
bool takePlyPoints(PlyRecords& records, const PlyElement& element, std::vector<Vec3>& points) {
  const size_t x = plyPlaceOfAxis(element, "x"), y = plyPlaceOfAxis(element, "y"),
               z = plyPlaceOfAxis(element, "z");
  for (uint64_t i = 0; i < element.count; ++i) {
    const auto& record = records.take(element, i);
    points.push_back({record[x][0], record[y][0], record[z][0]});
  }
  return element.properties[x].type.isFloat && element.properties[x].type.size == 4;
}

void takePlyRuns(PlyRecords& records, const PlyElement& element, bool areStrips,
                 std::vector<uint32_t>& runs) {
  const size_t place = plyPlaceOfCorners(element);
  for (uint64_t i = 0; i < element.count; ++i) {
    for (const double corner : records.take(element, i)[place]) {
      const bool restarts = areStrips && (corner == -1 || corner == kEndOfPlyRun),
                 isIndex = corner >= 0 && corner < kEndOfPlyRun;
      if (!restarts && !isIndex)
        throw std::runtime_error("is damaged: a face names a vertex that does not exist");
      runs.push_back(restarts ? kEndOfPlyRun : static_cast<uint32_t>(corner));
    }
    runs.push_back(kEndOfPlyRun);
  }
}

template <class Add>
void forEachPlyRun(std::span<const uint32_t> runs, size_t vertexCount, const Add& add) {
  for (size_t first = 0, end = 0; end < runs.size(); ++end) {
    if (runs[end] < vertexCount) continue;
    if (runs[end] != kEndOfPlyRun)
      throw std::runtime_error("is damaged: a face names a vertex that does not exist");
    add(runs.subspan(first, end - first));
    first = end + 1;
  }
}

}  // namespace

Model parsePly(std::string_view bytes) {
  PlyRecords records(bytes);
  std::vector<Vec3> points;
  std::vector<uint32_t> faces, strips;
  bool isRounded = false;
  for (const PlyElement& element : records.elements()) {
    if (element.count == 0 || element.properties.empty()) continue;
    if (element.name == "vertex") {
      isRounded = takePlyPoints(records, element, points);
    } else if (element.name == "face" || element.name == "polygon") {
      takePlyRuns(records, element, false, faces);
    } else if (element.name == "tristrips") {
      takePlyRuns(records, element, true, strips);
    } else {
      for (uint64_t i = 0; i < element.count; ++i) records.take(element, i);
    }
  }
  // Rounded points keep the file's origin, so that the check of their precision sees how far out they are.
  const MeshPoints shown(points, isRounded ? std::optional(Vec3{}) : std::nullopt);
  ModelMesh mesh{.origin = shown.origin};
  Triangulator triangulator;
  forEachPlyRun(faces, points.size(),
                [&](auto corners) { triangulator.addFace(corners, shown.vertices, "", mesh); });
  forEachPlyRun(strips, points.size(), [&](auto corners) { Triangulator::addStrip(corners, mesh); });
  MeshBuilder().takeUsedVertices(shown.vertices, mesh);

  Model model{.declaredAxes = Affine::from(UpAxis::kZ)};
  model.addNode({.meshes = {model.addMesh(std::move(mesh))}});
  triangulator.addWarnings(model.warnings);
  model.requireTriangles();
  return model;
}

}  // namespace earshot
