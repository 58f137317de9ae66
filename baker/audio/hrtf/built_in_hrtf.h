#pragma once

#include "formats/memory.h"

namespace earshot {

/// The payload of the HRTF chunk for the MIT KEMAR set. It is compacted when Earshot is built (stage.cmake).
ByteSpan builtInHrtf();

}  // namespace earshot
