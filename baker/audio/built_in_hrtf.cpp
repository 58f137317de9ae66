#include "baker/audio/hrtf/built_in_hrtf.h"

namespace earshot {

ByteSpan builtInHrtf() {
  static constexpr uint8_t kPayload[] = {
#include "kemar.inc"
  };
  return kPayload;
}

}  // namespace earshot
