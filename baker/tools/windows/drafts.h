#pragma once

#include <filesystem>

namespace earshot {

/// A descriptor for writing a new file, or -1 with errno set.
int createDraft(const std::filesystem::path& file);

/// Renames `draft` over `target`, whether that exists or not.
std::error_code replaceFile(const std::filesystem::path& draft, const std::filesystem::path& target);

}  // namespace earshot
