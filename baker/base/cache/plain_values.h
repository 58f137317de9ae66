// Cache entries never leave the baker that wrote them, so values go in as they lie in memory.
#pragma once

#include <cstring>

#include "baker/base/cache/digest.h"
#include "formats/byte_stream.h"

namespace earshot {

template <PlainBytes... T>
void putPlain(ByteWriter& out, const T&... values) {
  (out.bytes(bytesOf(&values)), ...);
}

template <PlainBytes... T>
void getPlain(ByteReader& in, T&... values) {
  (std::memcpy(&values, in.bytes(sizeof values).data(), sizeof values), ...);
}

template <class List>
void putList(ByteWriter& out, const List& values) {
  out.varint(values.size());
  out.bytes(bytesOf(values.data(), values.size()));
}

template <class List>
void getList(ByteReader& in, List& values) {
  constexpr size_t kEach = sizeof(typename List::value_type);
  values.resize(in.count(kEach));
  if (!values.empty())
    std::memcpy(values.data(), in.bytes(values.size() * kEach).data(), values.size() * kEach);
}

}  // namespace earshot
