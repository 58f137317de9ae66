#pragma once

#include <filesystem>

#include "formats/memory.h"

namespace earshot {

/// A file's bytes. Throws UserError with the system's reason.
Bytes readFile(const std::filesystem::path& file);

}  // namespace earshot
