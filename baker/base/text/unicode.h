// Characters, by tables of our own, so that neither the locale nor the C library changes a bake.
#pragma once

#include <string>
#include <string_view>

namespace earshot {

bool isUtf8(std::string_view bytes);

/// The characters of UTF-8 text, with the Latin, Greek, Cyrillic, Armenian and Georgian letters in one case.
/// A byte that is no character matches only itself.
std::u32string foldedCharacters(std::string_view text);

}  // namespace earshot
