#include "baker/input/import/placement.h"

#include "baker/input/import/unseen/name_conventions.h"

namespace earshot {

Extent PlacedMesh::bounds() const {
  Extent extent;
  for (size_t i = 0; i < mesh->vertices.size(); ++i) {
    if (const Vec3 point = vertex(i); isFinite(point)) extent.add(point);
  }
  return extent.low.x <= extent.high.x ? extent : Extent{{}, {}};
}

const std::string& PlacedMesh::name() const {
  return !node->name.empty() ? node->name : !mesh->name.empty() ? mesh->name : mesh->material;
}

std::string PlacedMesh::description() const {
  return name().empty() ? "a mesh with no name" : "mesh \"" + name() + '"';
}

std::vector<PlacedMesh> placeMeshes(const std::filesystem::path& file, const Model& model,
                                    const BakeSettings& settings, NameRules& rules,
                                    const ModelChoices& choices) {
  const Affine axes = axesOf(model, settings);
  const PlacedMesh world{.file = &file,
                         .model = &model,
                         .toWorld = Affine::scaling(settings.scale * model.metresPerUnit) * axes};

  std::vector<PlacedMesh> placements, ofNode;
  ofNode.reserve(model.nodes.size());
  for (const ModelNode& node : model.nodes) {
    const PlacedMesh& parent = ofNode.empty() ? world : ofNode[node.parent];
    PlacedMesh here = parent;
    here.node = &node;
    here.toWorld = parent.toWorld * node.toParent;
    here.verdict = rules.judge(node.name, true);
    here.verdict.join({.isDoor = node.isDoor, .isMover = node.isMover});
    for (const std::string& name : node.otherNames) here.verdict.join(rules.judge(name, true));
    here.verdict.join(choices.verdictOf(node.choices));
    here.isNodeIgnored |= here.verdict.isIgnored;
    here.isHidden |= node.isHidden || asksNotToBeImported(node.name);
    if (here.verdict.isMover && !here.moverNode) {
      here.moverNode = &node;
      here.isDoor = here.verdict.isDoor;
    }
    for (const uint32_t index : node.meshes) {
      PlacedMesh& placed = placements.emplace_back(here);
      placed.mesh = &model.meshes[index];
      if (placed.mesh->isPosed) placed.toWorld = world.toWorld;
      placed.toWorld = placed.toWorld * Affine::moving(placed.mesh->origin);
      for (const std::string& name : placed.mesh->otherNames) placed.verdict.join(rules.judge(name, false));
      placed.verdict.join(rules.judge(placed.mesh->name, false));
      placed.verdict.join(rules.judge(placed.mesh->material, false));
      const NameVerdict& ofMaterial = choices.verdictOf(placed.mesh->materialChoices);
      if (ofMaterial.chosenMaterial) placed.verdict.chosenMaterial = ofMaterial.chosenMaterial;
      placed.verdict.inherit(ofMaterial);
      placed.isHidden |= node.hidesOwnMeshes;
      placed.verdict.inherit(parent.verdict);
    }
    here.verdict.inherit(parent.verdict);
    ofNode.push_back(std::move(here));
  }
  return placements;
}

}  // namespace earshot
