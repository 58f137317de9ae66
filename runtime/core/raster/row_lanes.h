// A value for each of the rows that are painted at once: four where the compiler has vectors, and else one.
// They travel by reference: by value, their calling convention would depend on the instruction set.
#pragma once

#include <cstdint>

#include "runtime/core/compiler.h"

namespace earshot {

#ifdef EARSHOT_GNU_EXTENSIONS
constexpr int kRowLanes = 4;
using BoundLanes = double __attribute__((vector_size(32)));
using CellLanes = uint64_t __attribute__((vector_size(32), may_alias));
constexpr BoundLanes kLaneOffsets{0, 1, 2, 3};
constexpr CellLanes kLaneBits{1, 2, 4, 8};
#else
constexpr int kRowLanes = 1;
using BoundLanes = double;
using CellLanes = uint64_t;
constexpr BoundLanes kLaneOffsets = 0;
constexpr CellLanes kLaneBits = 1;
#endif

/// The first row of the group that `row` is in.
constexpr int firstOfLanes(int row) { return row & ~(kRowLanes - 1); }

/// `first` is the first of a group.
inline CellLanes& lanesAt(uint64_t& first) { return reinterpret_cast<CellLanes&>(first); }

}  // namespace earshot
