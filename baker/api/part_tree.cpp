#include "baker/api/part_tree.h"

#include <algorithm>

#include "baker/api/read_part.h"
#include "baker/input/import/limits.h"
#include "runtime/core/boundary.h"

namespace earshot {

PartTree::Part PartTree::checkedCopy(const EarshotPart& given) const {
  if (given.parent != 0 && !parts_.contains(given.parent))
    throw Failure(EARSHOT_NOT_FOUND, "the parent, %u, is no part of this baker", unsigned{given.parent});
  return {given.parent, 0, nodeOfPart(given), meshOfPart(given)};
}

PartTree::Part& PartTree::at(EarshotPartId id) {
  const auto found = parts_.find(id);
  if (found == parts_.end()) throw Failure(EARSHOT_NOT_FOUND, "%u is no part of this baker", unsigned{id});
  return found->second;
}

EarshotPartId PartTree::add(const EarshotPart& given) {
  if (parts_.size() >= kMaxInstances || lastId_ == UINT32_MAX)
    throw Failure(EARSHOT_FULL, "a baker holds at most %u parts", static_cast<unsigned>(kMaxInstances));
  parts_.emplace_hint(parts_.end(), lastId_ + 1, checkedCopy(given));
  if (given.parent != 0) ++at(given.parent).childCount;
  return ++lastId_;
}

void PartTree::replace(EarshotPartId id, const EarshotPart& given) {
  Part& old = at(id);
  requireArgument(given.parent < id, "a part's parent must be older than it");
  Part fresh = checkedCopy(given);
  fresh.childCount = old.childCount;
  if (old.parent != 0) --at(old.parent).childCount;
  if (fresh.parent != 0) ++at(fresh.parent).childCount;
  old = std::move(fresh);
}

void PartTree::remove(EarshotPartId id) {
  const Part& part = at(id);
  if (part.parent != 0) --at(part.parent).childCount;
  size_t orphans = part.childCount;
  for (auto next = parts_.erase(parts_.find(id)); orphans > 0;) {
    const Part& later = next->second;
    if (later.parent == 0 || parts_.contains(later.parent)) {
      ++next;
      continue;
    }
    orphans = orphans - 1 + later.childCount;
    next = parts_.erase(next);
  }
}

size_t PartTree::bytes() const {
  size_t total = 0;
  for (const auto& [id, part] : parts_) {
    const ModelMesh& mesh = part.mesh;
    total += sizeof part + part.node.name.size() + mesh.name.size() + mesh.material.size() +
             mesh.vertices.capacity() * sizeof(Vec3f) + mesh.triangles.capacity() * 3 * sizeof(uint32_t);
  }
  return total;
}

PartTree::Loan::Loan(PartTree& tree, const EarshotAxes& axes) {
  model_.declaredAxes = {fromC(axes.x), fromC(axes.y), fromC(axes.z), {}};
  model_.metresPerUnit = axes.metres_per_unit;
  // By node. The first is a root over all the parts, with the id that stands for no parent.
  std::vector<EarshotPartId> ids{0};
  model_.nodes.emplace_back();
  for (auto& [id, part] : tree.parts_) {
    ModelNode& node = model_.nodes.emplace_back(part.node);
    node.parent = static_cast<uint32_t>(std::lower_bound(ids.begin(), ids.end(), part.parent) - ids.begin());
    ids.push_back(id);
    if (part.mesh.triangles.empty()) continue;
    node.meshes.push_back(static_cast<uint32_t>(homes_.size()));
    homes_.push_back(&part.mesh);
  }
  model_.meshes.resize(homes_.size());
  // Nothing below throws, so no mesh is lost.
  for (size_t i = 0; i < homes_.size(); ++i) model_.meshes[i] = std::move(*homes_[i]);
}

PartTree::Loan::~Loan() {
  for (size_t i = 0; i < homes_.size(); ++i) *homes_[i] = std::move(model_.meshes[i]);
}

}  // namespace earshot
