#pragma once

#include "baker/cli/bake/bake_flags.h"

namespace earshot {

/// Bakes, and bakes again whenever a file that it read is saved. A failed bake is reported and outlived.
[[noreturn]] void watchAndBake(const BakeFlags& flags);

}  // namespace earshot
