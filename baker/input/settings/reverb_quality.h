#pragma once

namespace earshot {

/// How finely reverb is baked.
enum class ReverbQuality { kLow, kMedium, kHigh };

}  // namespace earshot
