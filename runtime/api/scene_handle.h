#pragma once

#include "earshot/scene.h"
#include "runtime/scene/scene.h"

struct EarshotScene : earshot::HandleBase {
  EarshotScene(const EarshotAllocator& allocator, earshot::ByteSpan file)
      : HandleBase(allocator), scene(file, &memory) {}

  earshot::Scene scene;
};
