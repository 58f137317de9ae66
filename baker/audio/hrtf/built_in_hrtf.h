#pragma once

#include "formats/memory.h"

namespace earshot {

/// The payload of the HRTF chunk for the MIT KEMAR set. It is kept as assets/hrtf/kemar.bin, so
/// that every platform has the same bytes and needs no SOFA reader.
ByteSpan builtInHrtf();

}  // namespace earshot
