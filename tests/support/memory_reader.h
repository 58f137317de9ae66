#pragma once

#include <cstring>

#include "earshot/stream.h"
#include "formats/memory.h"

namespace earshot {

/// A config that streams from `file`, which must outlive the scene.
inline EarshotStreamConfig streamFrom(Bytes& file) {
  EarshotStreamConfig config = earshot_stream_config();
  config.user = &file;
  config.file_size = file.size();
  config.read = [](void* user, uint64_t offset, void* into, size_t size) -> size_t {
    const Bytes& bytes = *static_cast<const Bytes*>(user);
    if (offset + size > bytes.size()) return 0;
    std::memcpy(into, bytes.data() + offset, size);
    return size;
  };
  return config;
}

}  // namespace earshot
