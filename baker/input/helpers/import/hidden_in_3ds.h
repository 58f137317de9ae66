#pragma once

#include <set>
#include <string>
#include <string_view>

namespace earshot {

/// The names of the objects that a 3DS file hides. Assimp does not read that mark.
std::set<std::string> hiddenIn3ds(std::string_view bytes);

}  // namespace earshot
