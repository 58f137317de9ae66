#pragma once

#include "earshot/base.h"
#include "formats/memory.h"

namespace earshot {

/// Loads a file and, if that works, does with it all that a game might, by the names in seeds/room.toml.
/// Returns the load's result. Aborts on an answer that is not a finite number.
EarshotResult loadAndUseScene(ByteSpan file, const EarshotAllocator& allocator);

}  // namespace earshot
