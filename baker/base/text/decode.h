// The one place where the bytes of a text file become text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "baker/base/support/input_files.h"

namespace earshot {

/// UTF-8 as it is; anything else read as Windows-1252. For names inside binary files.
std::string toUtf8(std::string bytes);

/// UTF-8 with "\n" line ends and no byte order mark, from UTF-8, Windows-1252, or UTF-16 or UTF-32 of either
/// byte order, marked or not. Each line is UTF-8 or Windows-1252 by itself.
std::string decodeText(std::string_view bytes);

/// If so, decodeText would only make a copy.
bool needsNoDecoding(std::string_view bytes);

/// Whether names are taken from a file, so that a wrong guess at its code page would garble them.
enum class TextUse { kNumbers, kNames };

/// Reads and decodes a file. Throws UserError if it is not text, saying what it is where that is known.
std::string readTextFile(const std::filesystem::path& file, TextUse use = TextUse::kNumbers,
                         const InputFiles& files = diskFiles());

/// Throws UserError if `bytes` are the stub that Git LFS leaves in place of a file.
void refuseLfsPointer(const std::filesystem::path& file, std::string_view bytes);

}  // namespace earshot
