// What the importer refuses. docs/baking/input-formats.md states the same figures.
#pragma once

#include <cstddef>
#include <cstdint>

namespace earshot {

/// Metres, on each axis.
constexpr double kMaxLevelExtent = 100e3;
/// Metres from the origin, on each axis. It leaves room round the level for the positions that the command
/// takes.
constexpr double kMaxLevelReach = 9e6;
/// With every instance counted.
constexpr size_t kMaxLevelTriangles = 200'000'000;
constexpr size_t kMaxNodeDepth = 1024;
constexpr size_t kMaxInstances = 4'000'000;
/// From one OpenVDB grid.
constexpr double kMaxImportedVoxels = 4e9;
/// What one compressed file may unpack to.
constexpr uint64_t kMaxUnpackedBytes = uint64_t{2} << 30;

}  // namespace earshot
