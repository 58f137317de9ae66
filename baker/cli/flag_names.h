#pragma once

#include <string>
#include <string_view>

namespace earshot {

/// The bake's messages name settings, in backticks. Where the command has a flag for one, this names that
/// instead: "Try `scale = 100`" becomes "Try --scale 100".
std::string withFlagNames(std::string_view message);

}  // namespace earshot
