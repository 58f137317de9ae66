#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <string>
#include <vector>

namespace earshot {

/// Where containers get their memory. In a game it leads to the caller's allocator.
using Memory = std::pmr::memory_resource;

/// A copy-constructed Vector or String falls back to the global heap: in the runtime, move it or pass a
/// Memory.
template <class T>
using Vector = std::pmr::vector<T>;
using String = std::pmr::string;

using Bytes = Vector<uint8_t>;
using ByteSpan = std::span<const uint8_t>;

/// The global heap, for the baker and the tests.
inline Memory* heapMemory() { return std::pmr::new_delete_resource(); }

}  // namespace earshot
