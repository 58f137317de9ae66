#pragma once

#include "formats/memory.h"

namespace earshot {

/// The CRC-32 of zlib and PNG.
uint32_t crc32Of(ByteSpan bytes);

}  // namespace earshot
