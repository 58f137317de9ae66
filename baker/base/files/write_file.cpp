// The parts of atomic_file.h that are the same on every system.
#include <atomic>
#include <cerrno>
#include <cstring>
#include <random>

#include <fmt/core.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/support/user_error.h"

namespace earshot {

void AtomicFile::write(ByteSpan bytes) {
  if (!writeFully(descriptor_, bytes)) fail();
}

void AtomicFile::write(std::string_view text) {
  write({reinterpret_cast<const uint8_t*>(text.data()), text.size()});
}

void AtomicFile::fail() const {
  throw UserError(name_, std::string("cannot be written: ") + std::strerror(errno));
}

void writeFileAtomically(const std::filesystem::path& target, ByteSpan bytes) {
  AtomicFile file(target);
  file.write(bytes);
  file.commit();
}

std::string uniqueSuffix() {
  static const uint64_t process = uint64_t{std::random_device()()} << 32 | std::random_device()();
  static std::atomic<uint64_t> calls;
  return fmt::format("{:016x}-{}", process, calls++);
}

}  // namespace earshot
