// Assimp misreads or crashes on much that exporters write. So each file is first put into the plainest form
// of its format, without what a bake has no use for.
#pragma once

#include <filesystem>
#include <string>

#include "baker/input/helpers/common/helper_main.h"
#include "baker/input/import/model.h"

namespace earshot {

/// Reads files for one import, and keeps their names.
class SourceFiles {
 public:
  explicit SourceFiles(WorkAllowance& allowance) : allowance_(allowance) {}

  std::string read(const std::filesystem::path& file);
  WorkAllowance& allowance() { return allowance_; }
  const std::vector<std::string>& names() const { return names_; }

 private:
  WorkAllowance& allowance_;
  std::vector<std::string> names_;
};

struct PreparedFile {
  std::string bytes;
  std::string format;  ///< The extension that Assimp knows the bytes by, such as ".obj".
  Affine declaredAxes = Affine::from(UpAxis::kY);
  std::vector<std::string> warnings;
};

/// These throw std::runtime_error with the cause.
PreparedFile prepareFile(const std::filesystem::path& file, SourceFiles& files);
PreparedFile prepareStl(std::string_view bytes);
/// Adds up what a zip archive's directory declares, and allows the work that this takes.
void checkUnpackedSize(std::string_view zip, WorkAllowance& allowance);

/// Decoded if it has a byte order mark and is text, and otherwise as it is.
std::string withoutByteOrderMark(std::string bytes);

}  // namespace earshot
