#pragma once

#include <span>
#include <string>
#include <vector>

#include "earshot/bake.h"
#include "earshot/base.hpp"

namespace earshot::api {

/// A part that points at these positions (x, y and z of each vertex) and indices.
inline EarshotPart partOf(const char* name, std::span<const float> positions,
                          std::span<const uint32_t> indices) {
  EarshotPart part = earshot_part();
  part.name = name;
  part.vertices = positions.data();
  part.vertex_count = static_cast<uint32_t>(positions.size() / 3);
  part.indices = indices.data();
  part.triangle_count = static_cast<uint32_t>(indices.size() / 3);
  return part;
}

class Baker : public Handle<EarshotBaker, earshot_baker_destroy> {
 public:
  explicit Baker(const EarshotBakerConfig& config = earshot_baker_config())
      : Handle(earshot_baker_create, &config) {}

  void setSettings(const std::string& text) { call(earshot_baker_set_settings, get(), text.c_str()); }

  void setFile(const std::string& name, std::span<const uint8_t> bytes) {
    call(earshot_baker_set_file, get(), name.c_str(), bytes.data(), bytes.size());
  }

  EarshotPartId add(const EarshotPart& part) {
    EarshotPartId id = 0;
    call(earshot_baker_add, get(), &part, &id);
    return id;
  }

  void replace(EarshotPartId id, const EarshotPart& part) { call(earshot_baker_replace, get(), id, &part); }
  void remove(EarshotPartId id) { call(earshot_baker_remove, get(), id); }
  void clear() { earshot_baker_clear(get()); }

  /// The file, which lasts until the next bake.
  std::span<const uint8_t> bake(const EarshotBakeConfig& config = earshot_bake_config()) {
    last_.struct_size = sizeof last_;
    call(earshot_baker_bake, get(), &config, &last_);
    return {last_.bytes, last_.size};
  }

  /// From any thread.
  void cancel() { earshot_baker_cancel(get()); }

  const EarshotBaked& lastBake() const { return last_; }

  std::vector<std::string> warnings() const {
    std::vector<std::string> texts;
    for (uint32_t i = 0; earshot_baker_warning(get(), i); ++i)
      texts.emplace_back(earshot_baker_warning(get(), i));
    return texts;
  }

  /// All of the last Error's message.
  std::string message() const { return earshot_baker_message(get()); }
  size_t memory() const { return earshot_baker_memory(get()); }

 private:
  EarshotBaked last_{};
};

}  // namespace earshot::api
