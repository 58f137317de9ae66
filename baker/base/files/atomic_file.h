#pragma once

#include <filesystem>
#include <string_view>

#include "formats/memory.h"

namespace earshot {

/// A file that takes the place of `target` all at once, or not at all. Faults are UserErrors that name the
/// target. A link is followed; a device or a pipe is written in place.
class AtomicFile {
 public:
  explicit AtomicFile(const std::filesystem::path& target);
  /// Without commit(), nothing is left behind.
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(ByteSpan bytes);
  void write(std::string_view text);
  /// For a library that wants a name to write to.
  const std::filesystem::path& draft() const { return draft_; }

  /// Waits until the bytes are on the disk, which is when some file systems find that it is full.
  void flush();
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path name_, target_, draft_;
  int descriptor_ = -1;
  bool pending_ = false;
};

void writeFileAtomically(const std::filesystem::path& target, ByteSpan bytes);

/// Whether `target` is a device, a pipe, or this program's standard output or error.
bool isWrittenInPlace(const std::filesystem::path& target);

/// Throws now what AtomicFile would throw after the work is done.
void requireWritable(const std::filesystem::path& target);

/// Writes all of `bytes`. Returns false, with errno set, if it cannot.
bool writeFully(int descriptor, ByteSpan bytes);

/// Text that no other call returns, in any process on any machine.
std::string uniqueSuffix();

}  // namespace earshot
