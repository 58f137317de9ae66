#pragma once

#include <filesystem>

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

}  // namespace earshot
