#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace earshot {

/// A rule as compilers write them for Make and Ninja. The target stays as given, since the build system must
/// know it by that name; the inputs become absolute. Each input also gets an empty rule, as from `gcc -MP`,
/// so that Make outlives its renaming. Throws UserError for a name with a line break.
std::string depfileText(const std::filesystem::path& target, std::vector<std::filesystem::path> inputs);

}  // namespace earshot
