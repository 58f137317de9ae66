#pragma once

#include <bit>

#include "formats/memory.h"
#include "formats/vec.h"

namespace earshot {

/// A hash table of fixed capacity from grid positions to numbers, which clears in constant time.
class GridIndex {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  GridIndex(size_t capacity, Memory* memory) : slots_(memory) { reset(capacity); }

  /// Empties the table and gives it a new capacity. This allocates.
  void reset(size_t capacity) {
    slots_.assign(std::bit_ceil(2 * capacity + 2), Slot{});
    mask_ = static_cast<uint32_t>(slots_.size() - 1);
  }

  void clear() {
    if (++age_ != 0) return;
    std::ranges::fill(slots_, Slot{});
    age_ = 1;
  }

  uint32_t find(Int3 key) const {
    const Slot& slot = slots_[probe(key)];
    return slot.age == age_ ? slot.value : kAbsent;
  }

  /// The number under `key`, which is kAbsent if the key is new. The caller keeps within the capacity.
  uint32_t& operator[](Int3 key) {
    Slot& slot = slots_[probe(key)];
    if (slot.age != age_) slot = {key, age_, kAbsent};
    return slot.value;
  }

 private:
  struct Slot {
    Int3 key;
    uint32_t age = 0;
    uint32_t value = 0;
  };

  uint32_t probe(Int3 key) const {
    const Vec3Of<uint64_t> bits = key.as<uint64_t>();
    const uint64_t hash =
        bits.x * 0x9E3779B97F4A7C15 + bits.y * 0xC2B2AE3D27D4EB4F + bits.z * 0x165667B19E3779F9;
    uint32_t at = static_cast<uint32_t>(hash >> 38) & mask_;
    while (slots_[at].age == age_ && slots_[at].key != key) at = (at + 1) & mask_;
    return at;
  }

  Vector<Slot> slots_;
  uint32_t mask_ = 0;
  uint32_t age_ = 1;
};

}  // namespace earshot
