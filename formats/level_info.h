#pragma once

#include <array>

#include "formats/container.h"
#include "formats/vec.h"
#include "formats/voxel_column.h"

namespace earshot {

/// Below 800 Hz, up to 8 kHz, and above.
constexpr int kBandCount = 3;
using Bands = std::array<float, kBandCount>;

constexpr double kSmallestVoxel = 0.005;
constexpr double kLargestVoxel = 100;
constexpr size_t kMaxMaterials = 4096;
constexpr size_t kMaxStoreys = 256;

/// Of a surface that nothing is known of. A room of 4 by 5 m then rings for 0.6 s, as a furnished one does.
constexpr Bands kDefaultAbsorption{0.1F, 0.15F, 0.2F};

struct Material {
  String name;
  float occlusion = 1;   ///< 0 to 1. At or below the level's threshold, the material is air for routing.
  Bands transmission{};  ///< The share of the amplitude that passes one wall of it, 0 to 1.
  Bands absorption = kDefaultAbsorption;  ///< The share of the energy that it does not reflect, 0 to 1.
};

/// A band of height, in finest voxels: `bottom` is the first layer of air above the floor, `top` the first
/// layer that is left out.
struct Storey {
  int32_t bottom = 0, top = 0;

  bool operator==(const Storey&) const = default;
};

/// What holds for a whole level.
struct LevelInfo {
  explicit LevelInfo(Memory* memory = heapMemory())
      : sizeShifts(memory), materials(memory), storeys(memory) {}

  double voxelSize = 0.1;      ///< The finest, in metres.
  Vector<uint8_t> sizeShifts;  ///< Each baked size is voxelSize·2^shift. Falling, from at most 6 down to 0.
  float threshold = 0.5F;      ///< γ: a voxel stops sound when its occlusion is above it.
  Int3 low, high;              ///< The solid voxels' bounds, both ends included.
  Vector<Material> materials;  ///< Where surfaces meet in a voxel, the later material wins.
  Vector<Storey> storeys;      ///< Rising.

  /// Whether routes must bend round voxels of this surface.
  bool blocks(Surface surface) const {
    return surface.occluder != Occluder::kLocal && materials[surface.material].occlusion > threshold;
  }
};

Chunk encodeLevelInfo(const LevelInfo& level);
LevelInfo decodeLevelInfo(ByteSpan payload, Memory* memory);

}  // namespace earshot
