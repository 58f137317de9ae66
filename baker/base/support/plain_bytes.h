// Arrays as they lie in memory, for the baker and its helpers, which run on one machine.
#pragma once

#include <cstring>
#include <iterator>

#include "formats/byte_stream.h"

namespace earshot {

template <class Container>
void writePlainArray(ByteWriter& out, const Container& values) {
  static_assert(std::is_trivially_copyable_v<typename Container::value_type>);
  out.varint(values.size());
  out.bytes({reinterpret_cast<const uint8_t*>(values.data()), values.size() * sizeof(values[0])});
}

template <class Container>
void readPlainArray(ByteReader& in, Container& values) {
  values.resize(in.count(sizeof(values[0])));
  const ByteSpan bytes = in.bytes(values.size() * sizeof(values[0]));
  if (!bytes.empty()) std::memcpy(static_cast<void*>(values.data()), bytes.data(), bytes.size());
}

}  // namespace earshot
