#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "baker/input/import/unseen/box_list.h"
#include "baker/input/import/unseen/name_conventions.h"
#include "baker/input/import/unseen/unseen.h"

namespace earshot {
namespace {

/// One level of detail of one thing: a node, with the meshes below it.
struct DetailForm {
  const ModelNode* parent = nullptr;
  int level = 0;
  std::vector<PlacedMesh*> parts;
};

/// Forms that may be of one thing: those of one stem, or of one group.
using DetailFamily = std::pair<const ModelNode*, std::string>;

class DetailFinder {
 public:
  void addMarked(PlacedMesh& placed) {
    std::set<DetailFamily> joined;
    for (const ModelNode* node = placed.node; const ModelNode* parent = placed.model->parentOf(*node);
         node = parent) {
      const bool isOwn = node == placed.node;
      const std::string& name = isOwn && !levelOf(node->name) ? placed.mesh->name : node->name;
      const std::optional<int> level =
          parent->holdsLevelsOfDetail ? rankOf(*node, *placed.model) : levelOf(name);
      if (!level) continue;
      const std::string stem = parent->holdsLevelsOfDetail ? "" : stemOfName(name);
      const DetailFamily family{stem.empty() ? parent : nullptr, stem};
      if (joined.insert(family).second) add(family, node, {parent, *level}, placed);
    }
    if (joined.empty()) unmarked_.push_back(&placed);
  }

  /// "Wall" is the finest form where there is a "Wall_LOD1" but no "Wall_LOD0".
  void addUnmarked() {
    if (families_.empty()) return;
    for (PlacedMesh* placed : unmarked_) {
      const DetailFamily family{nullptr, stemOfName(placed->name())};
      if (!families_.contains(family) || hasFinest_.contains(family)) continue;
      formOf(family, placed->node, {placed->model->parentOf(*placed->node), 0}).parts.push_back(placed);
    }
  }

  const std::map<DetailFamily, std::vector<DetailForm>>& families() const { return families_; }

 private:
  std::optional<int> levelOf(const std::string& name) {
    const auto [known, isNew] = levels_.try_emplace(name);
    if (isNew) known->second = levelInName(name);
    return known->second;
  }

  int rankOf(const ModelNode& node, const Model& model) {
    if (ranks_.contains(&node)) return ranks_[&node];
    std::vector<int> children(model.nodes.size());
    for (size_t i = 1; i < model.nodes.size(); ++i)
      ranks_[&model.nodes[i]] = children[model.nodes[i].parent]++;
    return ranks_[&node];
  }

  DetailForm& formOf(const DetailFamily& family, const ModelNode* node, const DetailForm& form) {
    std::vector<DetailForm>& all = families_[family];
    const auto [known, isNew] = places_.try_emplace({node, family, form.level}, all.size());
    if (isNew) all.push_back(form);
    return all[known->second];
  }

  void add(const DetailFamily& family, const ModelNode* node, const DetailForm& form, PlacedMesh& placed) {
    formOf(family, node, form).parts.push_back(&placed);
    if (form.level == 0) hasFinest_.insert(family);
  }

  std::unordered_map<std::string, std::optional<int>> levels_;
  std::unordered_map<const ModelNode*, int> ranks_;
  std::map<DetailFamily, std::vector<DetailForm>> families_;
  std::map<std::tuple<const ModelNode*, DetailFamily, int>, size_t> places_;
  std::set<DetailFamily> hasFinest_;
  std::vector<PlacedMesh*> unmarked_;
};

/// Siblings with one form of each level are one thing wherever they stand. Other forms are one thing where
/// they overlap, since a coarse form may also be placed alone.
void markSpareForms(const std::vector<DetailForm>& forms, bool isGroup, int wanted) {
  const auto isBetter = [&](int a, int b) { return a <= wanted && b <= wanted ? a > b : a < b; };
  std::map<const ModelNode*, std::multiset<int>> siblings;
  std::vector<Extent> bounds(forms.size());
  BoxList boxes;
  for (size_t i = 0; i < forms.size(); ++i) {
    siblings[forms[i].parent].insert(forms[i].level);
    for (const PlacedMesh* part : forms[i].parts) bounds[i].add(part->bounds());
    boxes.add(i, bounds[i]);
  }
  std::erase_if(siblings, [&](const auto& entry) {
    return !isGroup && std::adjacent_find(entry.second.begin(), entry.second.end()) != entry.second.end();
  });
  for (size_t i = 0; i < forms.size(); ++i) {
    bool isSpare = false;
    for (const int level : siblings[forms[i].parent]) isSpare |= isBetter(level, forms[i].level);
    for (const size_t other : boxes.overlapping(bounds[i]))
      isSpare |= isBetter(forms[other].level, forms[i].level);
    for (PlacedMesh* part : forms[i].parts) {
      if (isSpare) part->leaveOut(LeftOut::kSpareDetail);
    }
  }
}

}  // namespace

void markSpareDetail(std::vector<PlacedMesh>& placements, int wanted) {
  DetailFinder finder;
  for (PlacedMesh& placed : placements) {
    // Whoever ignores or hides one level by its name wants another.
    const bool takesPart = placed.leftOut == LeftOut::kNo && !placed.isNodeIgnored;
    if (takesPart) finder.addMarked(placed);
  }
  finder.addUnmarked();
  for (const auto& [family, forms] : finder.families())
    markSpareForms(forms, family.first != nullptr, wanted);
}

}  // namespace earshot
