// Comparing names that people typed. Nothing here depends on the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace earshot {

/// Without blanks at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);

/// With A to Z in lower case.
std::string lowerCase(std::string_view text);

/// What two spellings of a key or a column share: "Source X", "source-x" and "sourceX" all give "sourcex".
std::string foldedKey(std::string_view text);

/// Whether all of `name` matches, in any letter case. `*` is any text, `?` one character, and `[a-c]` or
/// `[!a-c]` one of a set. Brackets also match themselves, so a name always matches itself.
bool matchesGlob(std::string_view pattern, std::string_view name);

/// ` Did you mean "near"?` with its leading space, or nothing if no name in `known` is near `given`.
std::string didYouMean(std::string_view given, const std::vector<std::string>& known);

/// "a, b and c", or with another last word.
std::string listedInProse(const std::vector<std::string>& names, std::string_view last = "and");

}  // namespace earshot
