#pragma once

#include <map>

#include "baker/input/import/model.h"
#include "earshot/bake.h"

namespace earshot {

/// A baker's level: checked copies of the caller's parts. A call that throws changes nothing.
class PartTree {
 public:
  EarshotPartId add(const EarshotPart& given);
  void replace(EarshotPartId id, const EarshotPart& given);
  void remove(EarshotPartId id);
  void clear() noexcept { parts_.clear(); }

  bool empty() const { return parts_.empty(); }
  size_t bytes() const;

  /// The parts as an importer would give them. The meshes are the tree's own, and go back when this ends.
  class Loan {
   public:
    Loan(PartTree& tree, const EarshotAxes& axes);
    ~Loan();
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;

    const Model& model() const { return model_; }

   private:
    std::vector<ModelMesh*> homes_;
    Model model_;
  };

 private:
  struct Part {
    EarshotPartId parent = 0;
    size_t childCount = 0;
    ModelNode node;
    ModelMesh mesh;
  };

  Part checkedCopy(const EarshotPart& given) const;
  Part& at(EarshotPartId id);

  std::map<EarshotPartId, Part> parts_;  ///< A parent comes before its children.
  EarshotPartId lastId_ = 0;
};

}  // namespace earshot
