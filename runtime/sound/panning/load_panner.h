#pragma once

#include "runtime/core/caller_memory.h"
#include "runtime/level/scene/chunk_store.h"
#include "runtime/sound/panning/panner.h"

namespace earshot {

/// The baked tables that a config asks for, or new ones if its zones were not baked. Throws Failure.
PanningTables loadPanningTables(const ChunkStore& chunks, const EarshotPannerConfig& config, Memory* memory);

/// Throws Failure.
PanningOptions panningOptionsOf(const EarshotPannerConfig& config);

}  // namespace earshot

struct EarshotPanner : earshot::HandleBase {
  EarshotPanner(const EarshotAllocator& allocator, const earshot::ChunkStore& chunks,
                const EarshotPannerConfig& config)
      : HandleBase(allocator),
        panner(earshot::loadPanningTables(chunks, config, &memory), earshot::panningOptionsOf(config),
               &memory) {}

  earshot::Panner panner;
};
