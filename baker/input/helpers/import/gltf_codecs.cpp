#include "baker/input/helpers/import/gltf_codecs.h"

#include <draco/compression/decode.h>
#include <meshoptimizer.h>

#include "baker/input/import/gltf/gltf_data.h"

namespace earshot {
namespace {

bool unpackMeshopt(const MeshoptView& view, char* out) {
  const auto* in = reinterpret_cast<const unsigned char*>(view.packed.data());
  const size_t size = view.packed.size(), count = view.count, stride = view.stride;
  if (view.mode == "ATTRIBUTES")
    return stride % 4 == 0 && meshopt_decodeVertexBuffer(out, count, stride, in, size) == 0;
  if (stride != 2 && stride != 4) return false;
  if (view.mode == "INDICES") return meshopt_decodeIndexSequence(out, count, stride, in, size) == 0;
  return count % 3 == 0 && meshopt_decodeIndexBuffer(out, count, stride, in, size) == 0;
}

std::vector<float> valuesOfEachPoint(const draco::PointAttribute& attribute, uint32_t pointCount) {
  const size_t width = attribute.num_components();
  std::vector<float> values(pointCount * width);
  for (uint32_t point = 0; point < pointCount; ++point)
    attribute.ConvertValue(attribute.mapped_index(draco::PointIndex(point)), &values[point * width]);
  return values;
}

}  // namespace

std::string decodeMeshopt(const MeshoptView& view) {
  std::string bytes(view.count * view.stride, '\0');
  if (!unpackMeshopt(view, bytes.data()))
    throw std::runtime_error(
        "its meshopt compression is damaged, or too new. Export it without compression.");
  if (view.filter == "EXPONENTIAL" && view.stride % 4 == 0) {
    meshopt_decodeFilterExp(bytes.data(), view.count, view.stride);
  } else if (view.filter == "QUATERNION" && view.stride == 8) {
    meshopt_decodeFilterQuat(bytes.data(), view.count, view.stride);
  } else if (view.filter == "OCTAHEDRAL" && (view.stride == 4 || view.stride == 8)) {
    meshopt_decodeFilterOct(bytes.data(), view.count, view.stride);
  } else {
    requireOfGltf(view.filter == "NONE", "a compressed buffer view has an unknown filter");
  }
  return bytes;
}

DracoMesh decodeDraco(std::string_view packed) {
  draco::DecoderBuffer buffer;
  buffer.Init(packed.data(), packed.size());
  const auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
  requireOfGltf(decoded.ok(), "its Draco compression cannot be undone");
  const draco::PointCloud& points = *decoded.value();
  DracoMesh unpacked;
  for (int i = 0; i < points.num_attributes(); ++i) {
    draco::PointAttribute& attribute = *decoded.value()->attribute(i);
    attribute.set_normalized(false);
    unpacked.attributes[attribute.unique_id()] = valuesOfEachPoint(attribute, points.num_points());
  }
  const auto* mesh = dynamic_cast<const draco::Mesh*>(&points);
  for (uint32_t face = 0; mesh && face < mesh->num_faces(); ++face) {
    for (const draco::PointIndex& corner : mesh->face(draco::FaceIndex(face)))
      unpacked.corners.push_back(corner.value());
  }
  return unpacked;
}

}  // namespace earshot
