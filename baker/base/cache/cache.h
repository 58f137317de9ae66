#pragma once

#include <optional>

#include "baker/base/cache/digest.h"

namespace earshot {

/// Results by the hash of what they depend on, for any number of threads. This class forgets what it is
/// given; FolderCache and MemoryCache keep it.
class Cache {
 public:
  virtual ~Cache() = default;

  virtual bool enabled() const { return false; }
  /// Whether to reach an entry takes so long that it pays to join small ones.
  virtual bool favoursBundles() const { return false; }

  /// Nothing if the entry is missing or damaged.
  virtual std::optional<Bytes> load(Digest /*key*/) const { return {}; }
  /// Throws UserError.
  virtual void store(Digest /*key*/, ByteSpan /*value*/) const {}

  /// How many entries failed their checksum.
  virtual size_t damaged() const { return 0; }

  /// The entry, or else what `make()` returns, which is stored.
  template <class Make>
  Bytes remember(Digest key, const Make& make) const {
    if (std::optional<Bytes> known = load(key)) return std::move(*known);
    Bytes made = make();
    store(key, made);
    return made;
  }
};

}  // namespace earshot
