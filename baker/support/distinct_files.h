#pragma once

#include <filesystem>
#include <initializer_list>

#include "baker/support/user_error.h"

namespace earshot {

/// Refuses an output that would replace one of the command's own inputs.
inline void requireOtherThan(const std::filesystem::path& output,
                             std::initializer_list<std::filesystem::path> inputs) {
  for (const std::filesystem::path& input : inputs) {
    std::error_code absent;
    if (std::filesystem::equivalent(output, input, absent))
      throw UserError(output, "it is also an input; choose another name with -o");
  }
}

}  // namespace earshot
