#include "baker/base/files/atomic_file.h"

#include <cerrno>
#include <optional>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "baker/base/files/interrupts.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// Where a chain of links ends, whether or not there is a file yet.
std::filesystem::path behindLinks(std::filesystem::path file) {
  // As many as Linux follows.
  constexpr int kMostLinks = 40;
  for (int i = 0; i < kMostLinks; ++i) {
    std::error_code notALink;
    const std::filesystem::path next = std::filesystem::read_symlink(file, notALink);
    if (notALink) break;
    file = file.parent_path() / next;
  }
  return file;
}

/// Standard output or error, if that is what `file` is: a name like /dev/stdout must not replace a log.
std::optional<int> standardStreamOf(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open {};
    if (fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) return stream;
  }
  return {};
}

}  // namespace

AtomicFile::AtomicFile(const std::filesystem::path& target) : name_(target), draft_(target) {
  if (target.empty()) throw UserError("the name of an output file is empty");
  struct stat earlier {};
  const bool exists = stat(target.c_str(), &earlier) == 0;
  if (!exists && errno != ENOENT) fail();
  const std::optional<int> stream = exists ? standardStreamOf(earlier) : std::nullopt;
  if (stream || (exists && !S_ISREG(earlier.st_mode))) {
    descriptor_ = stream ? fcntl(*stream, F_DUPFD_CLOEXEC, 0) : open(target.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }

  target_ = behindLinks(target);
  draft_ = target_.parent_path() / (".earshot-draft-" + uniqueSuffix());
  removeOnInterrupt(draft_.c_str());
  descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    keepOnInterrupt(draft_.c_str());
    if (errno == ENOENT) throw UserError(name_, "cannot be written: its folder does not exist");
    fail();
  }
  pending_ = true;
  if (exists) fchmod(descriptor_, (earlier.st_mode & 0777) | S_IWUSR);
}

AtomicFile::~AtomicFile() {
  close(descriptor_);
  if (pending_) unlink(draft_.c_str());
  keepOnInterrupt(draft_.c_str());
}

void AtomicFile::flush() {
  if (pending_ && fsync(descriptor_) != 0 && errno != EINVAL) fail();
}

void AtomicFile::commit() {
  flush();
  if (pending_ && rename(draft_.c_str(), target_.c_str()) != 0) fail();
  pending_ = false;
}

bool isWrittenInPlace(const std::filesystem::path& target) {
  struct stat status {};
  return stat(target.c_str(), &status) == 0 && (!S_ISREG(status.st_mode) || standardStreamOf(status));
}

void requireWritable(const std::filesystem::path& target) {
  // A pipe's reader would take the trial for the whole file.
  std::error_code absent;
  if (!std::filesystem::is_fifo(target, absent)) const AtomicFile trial(target);
}

bool writeFully(int descriptor, ByteSpan bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes = bytes.subspan(written);
  }
  return true;
}

}  // namespace earshot
