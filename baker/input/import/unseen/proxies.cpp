#include <map>
#include <unordered_map>

#include "baker/input/import/unseen/box_list.h"
#include "baker/input/import/unseen/name_conventions.h"
#include "baker/input/import/unseen/unseen.h"

namespace earshot {
namespace {

/// Its mesh's name, its node's, and those above.
std::vector<const std::string*> namesOfPlaced(const PlacedMesh& placed) {
  std::vector<const std::string*> names{&placed.mesh->name};
  for (const ModelNode* node = placed.node; node; node = placed.model->parentOf(*node))
    names.push_back(&node->name);
  // Several objects may share a mesh that is named for one of them, so it speaks only for a nameless node.
  if (!placed.node->name.empty()) names.erase(names.begin());
  std::erase_if(names, [](const std::string* name) { return name->empty(); });
  return names;
}

bool haveLikeBounds(const Extent& a, const Extent& b) {
  // A hull is looser than its mesh, but by no more than this share of each side and this many metres.
  constexpr double kMostShare = 0.2, kMostGap = 0.3;
  for (int axis = 0; axis < 3; ++axis) {
    const double gap = std::max(std::abs(a.low[axis] - b.low[axis]), std::abs(a.high[axis] - b.high[axis]));
    if (gap > kMostGap + kMostShare * std::max(a.size()[axis], b.size()[axis])) return false;
  }
  return true;
}

class ProxyMatcher {
 public:
  explicit ProxyMatcher(std::vector<PlacedMesh>& placements)
      : placements_(placements), names_(placements.size()) {
    for (size_t i = 0; i < placements.size(); ++i) {
      for (const std::string* name : namesOfPlaced(placements[i])) {
        const auto [known, isNew] = parsed_.try_emplace(*name);
        if (isNew) known->second = proxyInName(*name);
        if (known->second && (!names_[i] || known->second->certainty > names_[i]->certainty))
          names_[i] = &*known->second;
      }
      if (!names_[i]) continue;
      for (const std::string& stem : names_[i]->stems) namesakes_[stem];
    }
    if (!namesakes_.empty()) listVisibleMeshes();
  }

  const ProxyName* nameOf(size_t index) const { return names_[index]; }

  /// The visible meshes that a proxy stands for: by name, or else by their bounds, or else by holding it.
  std::vector<size_t> ownersOf(size_t index) {
    const ProxyName& name = *names_[index];
    const bool isDoubtful = name.certainty == ProxyName::Certainty::kPossible;
    const auto isUnlike = [&](size_t other) {
      return other == index || !haveLikeBounds(bounds_[index], bounds_[other]);
    };
    for (const std::string& stem : name.stems) {
      std::vector<size_t> owners = namesakes_[stem].overlapping(bounds_[index]);
      if (isDoubtful) std::erase_if(owners, isUnlike);
      if (!owners.empty()) return owners;
    }
    if (isDoubtful) return {};
    std::vector<size_t> owners = visible_.overlapping(bounds_[index]);
    const ModelNode* parent = placements_[index].model->parentOf(*placements_[index].node);
    // "Floor_collision" with no "Floor" is the floor itself, whatever lies on it.
    const bool goesByBounds = name.certainty == ProxyName::Certainty::kSure || name.stems[0].empty();
    std::erase_if(owners, [&](size_t other) {
      return placements_[other].node != parent && (!goesByBounds || isUnlike(other));
    });
    for (const std::string& stem : name.stems) {
      if (owners.empty() && name.certainty == ProxyName::Certainty::kSure && firstOfStem_.contains(stem))
        owners.push_back(firstOfStem_[stem]);
    }
    return owners;
  }

 private:
  void listVisibleMeshes() {
    for (size_t i = 0; i < placements_.size(); ++i) {
      bounds_.push_back(placements_[i].bounds());
      if (names_[i] && names_[i]->certainty != ProxyName::Certainty::kPossible) continue;
      visible_.add(i, bounds_[i]);
      std::vector<const std::string*> names = namesOfPlaced(placements_[i]);
      names.push_back(&placements_[i].mesh->name);
      for (const std::string* name : names) {
        const auto found = namesakes_.find(stemOfVisibleName(*name));
        if (found == namesakes_.end() || found->first.empty() || (names_[i] && isOwnStem(i, found->first)))
          continue;
        found->second.add(i, bounds_[i]);
        firstOfStem_.try_emplace(found->first, i);
      }
    }
  }

  bool isOwnStem(size_t index, const std::string& stem) const {
    return std::count(names_[index]->stems.begin(), names_[index]->stems.end(), stem) > 0;
  }

  std::vector<PlacedMesh>& placements_;
  std::unordered_map<std::string, std::optional<ProxyName>> parsed_;
  std::vector<const ProxyName*> names_;
  std::vector<Extent> bounds_;
  std::map<std::string, BoxList> namesakes_;
  std::map<std::string, size_t> firstOfStem_;
  BoxList visible_;
};

/// The proxy takes the mesh's place, with its material and its role.
void standInFor(const PlacedMesh& owner, PlacedMesh& proxy) {
  proxy.verdict.inherit(owner.verdict);
  // Proxies are often hidden only to be out of the way.
  proxy.leftOut = owner.leftOut == LeftOut::kHidden ? LeftOut::kHidden : LeftOut::kNo;
  if (!owner.moverNode) return;
  proxy.moverNode = owner.moverNode;
  proxy.isDoor = owner.isDoor;
}

}  // namespace

std::vector<const PlacedMesh*> markProxies(std::vector<PlacedMesh>& placements, CollisionUse use) {
  std::vector<const PlacedMesh*> strays;
  ProxyMatcher matcher(placements);
  for (size_t i = 0; i < placements.size(); ++i) {
    PlacedMesh& proxy = placements[i];
    if (!matcher.nameOf(i) || proxy.verdict.isIgnored || proxy.leftOut == LeftOut::kCollapsed) continue;
    const std::vector<size_t> owners = matcher.ownersOf(i);
    if (owners.empty()) {
      const bool isSure = matcher.nameOf(i)->certainty == ProxyName::Certainty::kSure;
      if (isSure && proxy.isBaked() && !proxy.verdict.isKept) strays.push_back(&proxy);
    } else if (use == CollisionUse::kSkip) {
      proxy.leaveOut(LeftOut::kProxy);
    } else {
      standInFor(placements[owners.front()], proxy);
      for (const size_t owner : owners) placements[owner].leaveOut(LeftOut::kReplaced);
    }
  }
  return strays;
}

}  // namespace earshot
