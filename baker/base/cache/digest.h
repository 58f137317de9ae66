#pragma once

#include <string>
#include <string_view>
#include <type_traits>

#include "formats/memory.h"

namespace earshot {

/// A 128-bit xxHash.
struct Digest {
  uint64_t low = 0, high = 0;

  bool operator==(const Digest&) const = default;
  /// A sum of digests does not depend on their order.
  Digest& operator+=(Digest other) { return *this = {low + other.low, high + other.high}; }
  std::string hex() const;
};

Digest digestOf(ByteSpan bytes);

/// Values whose bytes say all about them: no pointers, and no padding.
template <class T>
concept PlainBytes = (std::has_unique_object_representations_v<T> ||
                      std::is_floating_point_v<T>)&&!std::is_pointer_v<T>;

template <PlainBytes T>
ByteSpan bytesOf(const T* values, size_t count = 1) {
  return {reinterpret_cast<const uint8_t*>(values), count * sizeof(T)};
}

/// Gathers all that a result depends on.
class KeyBuilder {
 public:
  /// `purpose` keeps the keys of different kinds of result apart.
  explicit KeyBuilder(std::string_view purpose);

  template <PlainBytes... T>
  KeyBuilder& add(const T&... values) {
    (append(bytesOf(&values)), ...);
    return *this;
  }
  /// A vector, span or string.
  template <class List>
  KeyBuilder& addAll(const List& values) {
    add(uint64_t{values.size()}).append(bytesOf(values.data(), values.size()));
    return *this;
  }
  Digest key() const { return digestOf(bytes_); }

 private:
  void append(ByteSpan bytes);

  Bytes bytes_;
};

}  // namespace earshot
