#pragma once

namespace earshot {

/// Apart from settings.h, so that the helper programs, which are slow to compile, depend on little.
enum class UpAxis { kY, kZ };

}  // namespace earshot
