#pragma once

#include <filesystem>
#include <string_view>

#include "formats/memory.h"

namespace earshot {

/// Where the files that settings name come from: the disk for the command, memory for the bake library.
class InputFiles {
 public:
  virtual ~InputFiles() = default;

  virtual bool has(const std::filesystem::path& file) const = 0;
  /// Throws UserError.
  virtual Bytes read(const std::filesystem::path& file) const = 0;
};

const InputFiles& diskFiles();

/// The path whose string() is `text`. MinGW's GCC 12 gives UTF-8 from a path, but does not expect it.
inline std::filesystem::path pathOfText(std::string_view text) {
#ifdef __MINGW32__
  return std::u8string(text.begin(), text.end());
#else
  return text;
#endif
}

}  // namespace earshot
