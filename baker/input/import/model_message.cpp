#include "baker/base/support/plain_bytes.h"
#include "baker/input/import/model.h"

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

void writeTexts(ByteWriter& out, const std::vector<std::string>& texts) {
  out.varint(texts.size());
  for (const std::string& text : texts) out.text(text);
}

std::vector<std::string> readTexts(ByteReader& in) {
  std::vector<std::string> texts(in.count());
  for (std::string& text : texts) text = in.text();
  return texts;
}

}  // namespace

Bytes encodeModel(const Model& model) {
  size_t size = 4096 + 160 * model.nodes.size();
  for (const ModelMesh& mesh : model.meshes) size += 64 + 12 * (mesh.vertices.size() + mesh.triangles.size());
  Bytes bytes;
  bytes.reserve(size);
  ByteWriter out(bytes);
  writeAffine(out, model.declaredAxes);
  out.f64(model.metresPerUnit);
  writeTexts(out, model.filesRead);
  writeTexts(out, model.warnings);
  out.varint(model.meshes.size());
  for (const ModelMesh& mesh : model.meshes) {
    out.text(mesh.name);
    out.text(mesh.material);
    writeTexts(out, mesh.otherNames);
    out.text(mesh.materialChoices);
    for (int axis = 0; axis < 3; ++axis) out.f64(mesh.origin[axis]);
    out.varint(mesh.isPosed ? 1 : 0);
    writePlainArray(out, mesh.vertices);
    writePlainArray(out, mesh.triangles);
  }
  out.varint(model.nodes.size());
  for (const ModelNode& node : model.nodes) {
    out.text(node.name);
    writeTexts(out, node.otherNames);
    out.text(node.choices);
    for (const bool flag : {node.isHidden, node.hidesOwnMeshes, node.holdsLevelsOfDetail})
      out.varint(flag ? 1 : 0);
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
  model.filesRead = readTexts(in);
  model.warnings = readTexts(in);
  model.meshes.resize(in.count());
  for (ModelMesh& mesh : model.meshes) {
    mesh.name = in.text();
    mesh.material = in.text();
    mesh.otherNames = readTexts(in);
    mesh.materialChoices = in.text();
    mesh.origin = {in.f64(), in.f64(), in.f64()};
    mesh.isPosed = in.varint() != 0;
    readPlainArray(in, mesh.vertices);
    readPlainArray(in, mesh.triangles);
  }
  model.nodes.resize(in.count());
  for (ModelNode& node : model.nodes) {
    node.name = in.text();
    node.otherNames = readTexts(in);
    node.choices = in.text();
    for (bool* flag : {&node.isHidden, &node.hidesOwnMeshes, &node.holdsLevelsOfDetail})
      *flag = in.varint() != 0;
    node.parent = in.u32();
    node.toParent = readAffine(in);
    readPlainArray(in, node.meshes);
  }
  return model;
}

}  // namespace earshot
