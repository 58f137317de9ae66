#pragma once

#include "earshot/extent.h"
#include "earshot/scene.hpp"

namespace earshot::api {

class Extent : public Handle<EarshotExtent, earshot_extent_destroy> {
 public:
  explicit Extent(const EarshotExtentConfig& config) : Handle(earshot_extent_create, &config) {}
  Extent(const Scene& scene, const char* name, const EarshotAllocator* allocator = nullptr)
      : Handle(earshot_extent_load, scene.get(), name, allocator) {}

  uint32_t channelCount() const { return earshot_extent_channel_count(get()); }
  EarshotVec3 channelPosition(uint32_t channel) const {
    return earshot_extent_channel_position(get(), channel);
  }
  double distance(EarshotVec3 listener) const { return earshot_extent_distance(get(), listener); }

  double gain(EarshotVec3 listener, double hertz = 1000, uint32_t flags = 0) const {
    return earshot_extent_gain(get(), listener, hertz, flags);
  }

  /// Fills all of `parts`. False if an argument is out of range.
  bool parts(EarshotVec3 listener, uint32_t channel, std::span<EarshotExtentPart> parts) const {
    const auto count = static_cast<uint32_t>(parts.size());
    return earshot_extent_parts(get(), listener, channel, count, parts.data()) == EARSHOT_OK;
  }
};

}  // namespace earshot::api
