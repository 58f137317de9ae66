#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "baker/base/support/input_files.h"
#include "formats/layout.h"

namespace earshot {

/// A user's layout, from TOML or CSV. Unless the file says otherwise, it is named for the file.
Layout readLayoutFile(const std::filesystem::path& file, const InputFiles& files = diskFiles());

/// Whether a --layout value is a path and not a name.
bool namesLayoutFile(const std::string& nameOrFile, const InputFiles& files = diskFiles());

/// Parts values such as "stereo,5.1" at their commas, but not the name of a file that has some.
std::vector<std::string> splitLayoutLists(const std::vector<std::string>& values);

/// A standard layout, or one from a file. Throws UserError.
Layout findLayout(const std::string& nameOrFile, const InputFiles& files = diskFiles());

/// What a baked file calls the layout that a --layout value stands for.
std::string bakedLayoutName(const std::string& nameOrFile);

}  // namespace earshot
