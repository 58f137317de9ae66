#include "baker/api/read_part.h"

#include <cstring>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/input/import/limits.h"
#include "runtime/core/boundary.h"

namespace earshot {
namespace {

/// No vertex format of a graphics API is wider.
constexpr uint32_t kLargestVertexStride = 4096;

std::string partText(const char* text) { return text ? toUtf8(text) : ""; }

[[noreturn]] void refusePart(const EarshotPart& part, const std::string& cause) {
  const std::string name = partText(part.name && *part.name ? part.name : part.mesh_name);
  throw UserError(
      fmt::format("{}: {}", name.empty() ? "a part with no name" : "part \"" + name + '"', cause));
}

/// Before anything is read through the pointers.
void checkPartCounts(const EarshotPart& part) {
  if (part.triangle_count > kMaxLevelTriangles || part.vertex_count > 3 * kMaxLevelTriangles) {
    refusePart(part, fmt::format(
                         "{} triangles of {} vertices are too many: a level has at most {} million triangles",
                         part.triangle_count, part.vertex_count, kMaxLevelTriangles / 1'000'000));
  }
  if (!part.vertices) refusePart(part, "it has triangles, but vertices is NULL");
  const uint32_t stride = part.vertex_stride;
  if (stride < sizeof(Vec3f) || stride > kLargestVertexStride || part.vertex_count > SIZE_MAX / stride) {
    refusePart(part, fmt::format("vertex_stride is {}, outside {} to {} bytes", stride, sizeof(Vec3f),
                                 kLargestVertexStride));
  }
  if (!part.indices && part.triangle_count > part.vertex_count / 3) {
    refusePart(part, fmt::format("with no indices, {} triangles need {} vertices, but vertex_count is {}",
                                 part.triangle_count, 3 * part.triangle_count, part.vertex_count));
  }
}

Vec3f checkedVertex(const EarshotPart& part, uint32_t index) {
  float values[3];
  std::memcpy(values, reinterpret_cast<const char*>(part.vertices) + size_t{index} * part.vertex_stride,
              sizeof values);
  const Vec3f vertex{values[0], values[1], values[2]};
  if (!isFinite(vertex.as<double>()))
    refusePart(part, fmt::format("vertex {} is not a finite number", index));
  return vertex;
}

}  // namespace

ModelNode nodeOfPart(const EarshotPart& part) {
  if (!isKnown(part.role, EARSHOT_PART_MOVER)) refusePart(part, "its role is none of EarshotPartRole");
  ModelNode node{.name = partText(part.name)};
  node.toParent = {fromC(part.x_axis), fromC(part.y_axis), fromC(part.z_axis), fromC(part.origin)};
  if (!isFinite(node.toParent({1, 1, 1}))) refusePart(part, "its axes or its origin are not finite numbers");
  node.isDoor = part.role == EARSHOT_PART_DOOR;
  node.isMover = part.role != EARSHOT_PART_STILL;
  if (node.isMover && node.name.empty()) refusePart(part, "a door or a mover needs a name to be found by");
  return node;
}

ModelMesh meshOfPart(const EarshotPart& part) {
  ModelMesh mesh{partText(part.mesh_name), partText(part.material)};
  if (part.triangle_count == 0) return mesh;
  checkPartCounts(part);

  // Many parts may share one large buffer, so only the vertices that are used are read.
  std::vector<uint32_t> numbers(part.vertex_count, UINT32_MAX);
  mesh.triangles.resize(part.triangle_count);
  mesh.vertices.reserve(std::min(part.vertex_count, 3 * part.triangle_count));
  for (uint32_t corner = 0; corner < 3 * part.triangle_count; ++corner) {
    const uint32_t index = part.indices ? part.indices[corner] : corner;
    if (index >= part.vertex_count) {
      refusePart(part, fmt::format("triangle {} has the index {}, but vertex_count is {}", corner / 3, index,
                                   part.vertex_count));
    }
    if (numbers[index] == UINT32_MAX) {
      numbers[index] = static_cast<uint32_t>(mesh.vertices.size());
      mesh.vertices.push_back(checkedVertex(part, index));
    }
    mesh.triangles[corner / 3][corner % 3] = numbers[index];
  }
  mesh.vertices.shrink_to_fit();
  return mesh;
}

}  // namespace earshot
