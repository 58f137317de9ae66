#pragma once

#include <optional>
#include <string_view>

namespace earshot {

/// A finite number as a spreadsheet shows it, whatever the locale. `decimalMark` is '.' or ','; the other,
/// a space or an apostrophe may stand between groups of three digits.
std::optional<double> parseNumber(std::string_view text, char decimalMark = '.');

}  // namespace earshot
