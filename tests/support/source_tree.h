#pragma once

#include <filesystem>

namespace earshot {

/// A path below the project's root, such as "assets/demo".
std::filesystem::path sourcePath(const std::filesystem::path& relative);

}  // namespace earshot
