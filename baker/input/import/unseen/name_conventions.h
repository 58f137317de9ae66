// What the engines read into a name. A stem is what two names share when they name the same thing.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace earshot {

/// In lower case, with one space between words, and without a level of detail or a copy's number such as
/// ".001".
std::string stemOfName(std::string_view name);

/// The same without a last word such as that of "Wall_visual", which sets it apart from "Wall_collision".
std::string stemOfVisibleName(std::string_view name);

/// 1 for "Wall_LOD1", "Wall lod 1.002", "WallLOD1" and "LOD1_Wall".
std::optional<int> levelInName(std::string_view name);

struct ProxyName {
  enum class Certainty {
    kPossible,  ///< "Porch_col" may be a column.
    kLikely,    ///< "Wall_Collider" is a habit.
    kSure       ///< An engine's importer acts on it.
  };

  Certainty certainty = Certainty::kSure;
  std::vector<std::string> stems;  ///< That its visible mesh may have, the likeliest first.
};

/// Set if the name is that of a stand-in for collisions, navigation or culling.
std::optional<ProxyName> proxyInName(std::string_view name);

/// Godot leaves out what ends in "-noimp".
bool asksNotToBeImported(std::string_view name);

}  // namespace earshot
