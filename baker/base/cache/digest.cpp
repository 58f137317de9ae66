#include "baker/base/cache/digest.h"

#include <fmt/core.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace earshot {

std::string Digest::hex() const { return fmt::format("{:016x}{:016x}", high, low); }

Digest digestOf(ByteSpan bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return {hash.low64, hash.high64};
}

KeyBuilder::KeyBuilder(std::string_view purpose) {
  bytes_.reserve(512);
  addAll(purpose);
}

void KeyBuilder::append(ByteSpan bytes) { bytes_.insert(bytes_.end(), bytes.begin(), bytes.end()); }

}  // namespace earshot
