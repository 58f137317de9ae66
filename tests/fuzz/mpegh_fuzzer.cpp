// The first two bytes give a bit offset and a count of objects; the rest are read as each MPEG-H field.
#include <cmath>
#include <cstdlib>
#include <vector>

#include "earshot/mpegh.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size < 2) return 0;
  const size_t offset = data[0] < 250 ? data[0] : SIZE_MAX - (255 - data[0]);
  std::vector<uint8_t> bytes(data + 2, data + size);
  for (const EarshotMpeghForm form : {EARSHOT_MPEGH_SPHERICAL, EARSHOT_MPEGH_CARTESIAN}) {
    EarshotVec3 moved{};
    if (earshot_mpegh_read_displacement(bytes.data(), bytes.size(), offset, form, &moved) != EARSHOT_OK)
      continue;
    if (!std::isfinite(moved.x + moved.y + moved.z)) std::abort();
    if (earshot_mpegh_write_displacement(bytes.data(), bytes.size(), offset, form, moved) != EARSHOT_OK)
      std::abort();
  }

  std::vector<double> radii(data[1], 1);
  size_t read = offset, written = offset;
  if (earshot_mpegh_read_distances(bytes.data(), bytes.size(), &read, radii.data(), data[1]) == EARSHOT_OK) {
    if (read > 8 * bytes.size()) std::abort();
    earshot_mpegh_write_distances(bytes.data(), bytes.size(), &written, radii.data(), data[1]);
  }
  read = written = offset;
  if (earshot_mpegh_read_distance_frame(bytes.data(), bytes.size(), &read, radii.data(), data[1]) ==
      EARSHOT_OK) {
    if (read > 8 * bytes.size()) std::abort();
    earshot_mpegh_write_distance_frame(bytes.data(), bytes.size(), &written, radii.data(), data[1]);
  }

  uint32_t coded = 0;
  for (const uint8_t byte : bytes) coded = coded << 8 | byte;
  const auto field = static_cast<EarshotMpeghField>(data[1] % 8);
  earshot_mpegh_encode(field, earshot_mpegh_decode(field, static_cast<int32_t>(coded)));
  return 0;
}
