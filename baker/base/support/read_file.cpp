#include "baker/base/support/read_file.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "baker/base/support/input_files.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

class DiskFiles final : public InputFiles {
  bool has(const std::filesystem::path& file) const override {
    std::error_code absent;
    return std::filesystem::is_regular_file(file, absent);
  }
  Bytes read(const std::filesystem::path& file) const override { return readFile(file); }
};

FILE* openForReading(const std::filesystem::path& file) {
#ifdef _WIN32
  return _wfopen(file.c_str(), L"rb");
#else
  return std::fopen(file.c_str(), "rb");
#endif
}

}  // namespace

const InputFiles& diskFiles() {
  static const DiskFiles files;
  return files;
}

Bytes readFile(const std::filesystem::path& file) {
  const auto unreadable = [&] {
    return UserError(file, std::string("cannot be read: ") + std::strerror(errno));
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> stream(openForReading(file), &std::fclose);
  if (!stream) throw unreadable();

  // A pipe has no size, so read until the end either way.
  std::error_code noSize;
  const uintmax_t expected = std::filesystem::file_size(file, noSize);
  Bytes bytes(noSize ? 4096 : static_cast<size_t>(expected) + 1);
  size_t filled = 0;
  while ((filled += std::fread(&bytes[filled], 1, bytes.size() - filled, stream.get())) == bytes.size()) {
    bytes.resize(2 * bytes.size());
  }
  if (std::ferror(stream.get())) throw unreadable();
  bytes.resize(filled);
  return bytes;
}

}  // namespace earshot
