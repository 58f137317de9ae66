#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace earshot {

struct ObjectIn3ds {
  std::string name;
  bool isHidden = false;
};

/// One for each mesh of a 3DS file, in order. Assimp names a mesh by that place, and does not read what is
/// hidden.
std::vector<ObjectIn3ds> objectsIn3ds(std::string_view bytes);

}  // namespace earshot
