#pragma once

#include <array>
#include <random>
#include <vector>

#include "earshot/bake.hpp"

namespace earshot {

/// A box, as a game would hand it in.
struct BoxMesh {
  BoxMesh(std::array<float, 3> low, std::array<float, 3> high) {
    for (int corner = 0; corner < 8; ++corner) {
      for (int axis = 0; axis < 3; ++axis) positions.push_back(corner >> axis & 1 ? high[axis] : low[axis]);
    }
  }

  EarshotPart part(const char* name = nullptr) const { return api::partOf(name, positions, indices); }

  std::vector<float> positions;
  std::vector<uint32_t> indices{0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                                2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5};
};

/// A closed hall from (0, 0, 0) to (`length`, 4, 3), with no gain tables or HRTF unless settings follow.
inline api::Baker hallBaker(float length = 8, const EarshotBakerConfig& config = earshot_baker_config()) {
  api::Baker baker(config);
  baker.setSettings("layouts = []\nhrtf = false");
  baker.add(BoxMesh({0, 0, 0}, {length, 4, 3}).part("Hall"));
  return baker;
}

/// Across that hall, at x = 4.
inline BoxMesh partition() { return {{3.95F, 0, 0}, {4.05F, 4, 3}}; }

/// A box that is turned and sheared at random, somewhere within `reach` metres. The same on every platform.
inline EarshotPart tumbled(const BoxMesh& box, std::mt19937& random, unsigned reach) {
  const auto share = [&] { return static_cast<double>(random() % 2001) / 1000 - 1; };
  EarshotPart part = box.part();
  for (EarshotVec3* axis : {&part.x_axis, &part.y_axis, &part.z_axis}) *axis = {share(), share(), share()};
  part.origin = {share() * reach, share() * reach, 2 + share()};
  return part;
}

inline std::vector<uint8_t> bakedCopy(api::Baker& baker,
                                      const EarshotBakeConfig& config = earshot_bake_config()) {
  const std::span<const uint8_t> file = baker.bake(config);
  return {file.begin(), file.end()};
}

}  // namespace earshot
