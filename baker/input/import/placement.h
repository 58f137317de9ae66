#pragma once

#include "baker/input/import/choices.h"
#include "baker/input/import/model.h"
#include "baker/input/import/name_rules.h"

namespace earshot {

struct Extent {
  Vec3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(Vec3 point) {
    low = lowest(low, point);
    high = highest(high, point);
  }
  void add(const Extent& other) {
    low = lowest(low, other.low);
    high = highest(high, other.high);
  }
  Vec3 size() const { return high - low; }
  double width() const { return std::max(size().x, size().y); }
  double longest() const { return std::max(width(), size().z); }
};

enum class LeftOut { kNo, kHidden, kCollapsed, kSpareDetail, kProxy, kReplaced };

/// One use of a mesh, in the product's frame. It points into its model.
struct PlacedMesh {
  const std::filesystem::path* file = nullptr;
  const Model* model = nullptr;
  const ModelMesh* mesh = nullptr;
  const ModelNode* node = nullptr;
  Affine toWorld;
  NameVerdict verdict;
  /// The outermost node above it, or its own, that is named as a door or a mover; null if it stands still.
  const ModelNode* moverNode = nullptr;
  bool isDoor = false;
  bool isHidden = false;
  bool isNodeIgnored = false;  ///< By a node's name, and not only by its mesh's or its material's.
  LeftOut leftOut = LeftOut::kNo;

  bool isBaked() const { return leftOut == LeftOut::kNo && !verdict.isIgnored; }
  /// Unless the settings keep it.
  void leaveOut(LeftOut reason) {
    if (!verdict.isKept && leftOut == LeftOut::kNo) leftOut = reason;
  }
  /// Of its finite vertices.
  Extent bounds() const;
  Vec3 vertex(size_t index) const { return toWorld(mesh->vertices[index].as<double>()); }
  /// The name that --ignore would take for it; empty if it has none.
  const std::string& name() const;
  /// Such as `mesh "Sky_Dome"`.
  std::string description() const;
};

/// Turns the model's axes into the product's, as the settings or else the file say.
inline Affine axesOf(const Model& model, const BakeSettings& settings) {
  return settings.up ? Affine::from(*settings.up) : model.declaredAxes;
}

/// Every mesh that the model's nodes place, the ignored ones too.
std::vector<PlacedMesh> placeMeshes(const std::filesystem::path& file, const Model& model,
                                    const BakeSettings& settings, NameRules& rules,
                                    const ModelChoices& choices);

}  // namespace earshot
