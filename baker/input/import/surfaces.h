#pragma once

#include "baker/input/import/name_rules.h"

namespace earshot {

/// Turns verdicts into surfaces. The materials depend on the rules alone, so that an edit of the geometry
/// does not renumber them.
class SurfaceTable {
 public:
  explicit SurfaceTable(const BakeSettings& settings);

  /// In the order that Level::materials asks for.
  const Vector<Material>& materials() const { return materials_; }
  Surface surfaceFor(const NameVerdict& verdict) const;

 private:
  Vector<Material> materials_;
  std::vector<uint16_t> indexOfRule_;  ///< The default material's comes last.
  bool isAllGlobal_;
};

}  // namespace earshot
