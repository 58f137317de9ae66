#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace earshot {

/// Make and Ninja read most names alike, but each takes some letters in its own way, or not at all.
enum class DepfileReader { kUnknown, kMake, kNinja, kCMake };

struct Depfile {
  std::string text;
  std::vector<std::string> warnings;  ///< Of names that the reader cannot take.
};

/// A rule as compilers write them. The target stays as given, since the build system must know it by that
/// name; the inputs become absolute. Each input also gets an empty rule, as from `gcc -MP`, so that Make
/// outlives its renaming. Throws UserError for a name with a line break.
Depfile composeDepfile(const std::filesystem::path& target, std::vector<std::filesystem::path> inputs,
                       DepfileReader reader);

}  // namespace earshot
