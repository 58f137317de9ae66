#include "baker/base/files/atomic_file.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <io.h>

#include "baker/base/files/interrupts.h"
#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"
#include "baker/tools/windows/drafts.h"

namespace earshot {

AtomicFile::AtomicFile(const std::filesystem::path& target) : name_(target), target_(target), draft_(target) {
  if (target.empty()) throw UserError("the name of an output file is empty");
  if (std::error_code absent; std::filesystem::is_directory(target, absent))
    throw UserError(name_, "cannot be written: it is a folder");
  if (isWrittenInPlace(target)) {
    descriptor_ = _wopen(target.c_str(), _O_WRONLY | _O_BINARY);
    if (descriptor_ < 0) fail();
    return;
  }
  draft_ = target.parent_path() / (".earshot-draft-" + uniqueSuffix());
  descriptor_ = createDraft(draft_);
  if (descriptor_ < 0 && errno == ENOENT)
    throw UserError(name_, "cannot be written: its folder does not exist");
  if (descriptor_ < 0) fail();
  pending_ = true;
  removeOnInterrupt(draft_.string().c_str());
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) _close(descriptor_);
  if (pending_) _wunlink(draft_.c_str());
  keepOnInterrupt(draft_.string().c_str());
}

void AtomicFile::flush() {
  if (pending_ && _commit(descriptor_) != 0) fail();
}

void AtomicFile::commit() {
  flush();
  if (!pending_) return;
  _close(std::exchange(descriptor_, -1));
  if (const std::error_code fault = replaceFile(draft_, target_))
    throw UserError(name_, "cannot be written; is it open in another program? " + fault.message());
  pending_ = false;
}

bool isWrittenInPlace(const std::filesystem::path& target) {
  const std::string name = lowerCase(target.string());
  return name == "nul" || name == "con" || name.starts_with(R"(\\.\)");
}

void requireWritable(const std::filesystem::path& target) {
  if (!isWrittenInPlace(target)) const AtomicFile trial(target);
}

bool writeFully(int descriptor, ByteSpan bytes) {
  constexpr size_t kMostAtOnce = size_t{1} << 30;
  while (!bytes.empty()) {
    const int written =
        _write(descriptor, bytes.data(), static_cast<unsigned>(std::min(bytes.size(), kMostAtOnce)));
    if (written <= 0) return false;
    bytes = bytes.subspan(written);
  }
  return true;
}

}  // namespace earshot
