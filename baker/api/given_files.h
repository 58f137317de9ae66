#pragma once

#include <map>

#include "baker/base/support/input_files.h"
#include "baker/base/support/user_error.h"

namespace earshot {

/// The files that a caller has handed to a baker.
class GivenFiles final : public InputFiles {
 public:
  void set(std::string name, ByteSpan bytes) {
    // As the settings' reader does.
    for (char& letter : name) letter = letter == '\\' ? '/' : letter;
    files_.insert_or_assign(pathOfText(name).lexically_normal(), Bytes(bytes.begin(), bytes.end()));
  }

  bool has(const std::filesystem::path& file) const override {
    return files_.contains(file.lexically_normal());
  }

  Bytes read(const std::filesystem::path& file) const override {
    if (!has(file))
      throw UserError(file, "the library reads no files; hand it in with earshot_baker_set_file()");
    return files_.at(file.lexically_normal());
  }

  size_t bytes() const {
    size_t total = 0;
    for (const auto& [name, content] : files_) total += content.size();
    return total;
  }

 private:
  std::map<std::filesystem::path, Bytes> files_;
};

}  // namespace earshot
