#pragma once

#include <filesystem>
#include <string>

namespace earshot {

/// The Collada file within a .zae archive: the one that its manifest names, or else the first. It is cut to
/// the size that the archive declares. Throws std::runtime_error with the cause.
std::string colladaInArchive(const std::filesystem::path& file);

}  // namespace earshot
