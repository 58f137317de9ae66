#pragma once

#include "earshot/extent.h"
#include "formats/extended_source.h"
#include "runtime/core/caller_memory.h"

struct EarshotExtent : earshot::HandleBase {
  /// `make` is given the handle's memory, and returns the source.
  template <class Make>
  EarshotExtent(const EarshotAllocator& allocator, const Make& make)
      : HandleBase(allocator), source(make(&memory)) {}

  earshot::ExtendedSource source;
};
