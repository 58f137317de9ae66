// Ziv and Lempel's 1977 scheme, greedy and with no entropy coder: a few kilobytes take microseconds each way.
#pragma once

#include "formats/memory.h"

namespace earshot {

Bytes quickPack(ByteSpan plain);

/// Throws FormatError.
Bytes quickUnpack(ByteSpan packed);

}  // namespace earshot
