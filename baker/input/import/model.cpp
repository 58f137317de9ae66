#include "baker/input/import/model.h"

#include "baker/base/support/plain_bytes.h"

namespace earshot {
namespace {

void writeAffine(ByteWriter& out, const Affine& affine) {
  for (const Vec3 part : {affine.x, affine.y, affine.z, affine.origin}) {
    for (int axis = 0; axis < 3; ++axis) out.f64(part[axis]);
  }
}

Affine readAffine(ByteReader& in) {
  Affine affine;
  for (Vec3* part : {&affine.x, &affine.y, &affine.z, &affine.origin}) *part = {in.f64(), in.f64(), in.f64()};
  return affine;
}

}  // namespace

void MeshBuilder::takeUsedVertices(std::span<const Vec3f> vertices, ModelMesh& mesh) {
  numbers_.resize(std::max(numbers_.size(), vertices.size()));
  mesh.vertices.reserve(std::min(vertices.size(), 3 * mesh.triangles.size()));
  const uint32_t first = taken_ + 1;
  for (std::array<uint32_t, 3>& corners : mesh.triangles) {
    for (uint32_t& corner : corners) {
      if (numbers_[corner] < first) {
        numbers_[corner] = ++taken_;
        mesh.vertices.push_back(vertices[corner]);
      }
      corner = numbers_[corner] - first;
    }
  }
}

Bytes encodeModel(const Model& model) {
  size_t size = 4096 + 160 * model.nodes.size();
  for (const ModelMesh& mesh : model.meshes) size += 64 + 12 * (mesh.vertices.size() + mesh.triangles.size());
  Bytes bytes;
  bytes.reserve(size);
  ByteWriter out(bytes);
  writeAffine(out, model.declaredAxes);
  out.f64(model.metresPerUnit);
  for (const auto* texts : {&model.filesRead, &model.warnings}) {
    out.varint(texts->size());
    for (const std::string& text : *texts) out.text(text);
  }
  out.varint(model.meshes.size());
  for (const ModelMesh& mesh : model.meshes) {
    out.text(mesh.name);
    out.text(mesh.material);
    writePlainArray(out, mesh.vertices);
    writePlainArray(out, mesh.triangles);
  }
  out.varint(model.nodes.size());
  for (const ModelNode& node : model.nodes) {
    out.text(node.name);
    out.varint(node.namesSeveralGroups ? 1 : 0);
    out.u32(node.parent);
    writeAffine(out, node.toParent);
    writePlainArray(out, node.meshes);
  }
  return bytes;
}

Model decodeModel(ByteSpan bytes) {
  ByteReader in(bytes, "the importer's answer");
  Model model;
  model.declaredAxes = readAffine(in);
  model.metresPerUnit = in.f64();
  for (auto* texts : {&model.filesRead, &model.warnings}) {
    texts->resize(in.count());
    for (std::string& text : *texts) text = in.text();
  }
  model.meshes.resize(in.count());
  for (ModelMesh& mesh : model.meshes) {
    mesh.name = in.text();
    mesh.material = in.text();
    readPlainArray(in, mesh.vertices);
    readPlainArray(in, mesh.triangles);
  }
  model.nodes.resize(in.count());
  for (ModelNode& node : model.nodes) {
    node.name = in.text();
    node.namesSeveralGroups = in.varint() != 0;
    node.parent = in.u32();
    node.toParent = readAffine(in);
    readPlainArray(in, node.meshes);
  }
  return model;
}

}  // namespace earshot
