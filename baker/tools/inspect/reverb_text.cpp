#include "baker/tools/inspect/reverb_text.h"

#include <algorithm>
#include <array>
#include <cassert>

#include <fmt/format.h>

#include "baker/tools/inspect/to_places.h"

namespace earshot {
namespace {

bool isReverbHeard(const EarshotReverb& reverb) {
  return std::ranges::max(reverb.level_db) > EARSHOT_REVERB_SILENT_DB;
}

std::array<double, 3> headingOfReverb(const EarshotReverb& reverb, int places) {
  return {toPlaces(reverb.from.x, places), toPlaces(reverb.from.y, places), toPlaces(reverb.from.z, places)};
}

}  // namespace

std::string withReverbAsJson(std::string object, const EarshotReverb& reverb, float outdoors) {
  assert(object.ends_with('}'));
  object.pop_back();
  if (isReverbHeard(reverb)) {
    object += fmt::format(
        R"(,"reverb":{{"level_db":[{:.2f}],"decay_s":[{:.4f}],"from":[{:.3f}],"delay_s":{:.4f}}})",
        fmt::join(reverb.level_db, ","), fmt::join(reverb.decay_s, ","),
        fmt::join(headingOfReverb(reverb, 3), ","), reverb.delay_s);
  }
  return object + fmt::format(R"(,"outdoors":{:.3f}}})", outdoors);
}

std::string reverbAsProse(const EarshotReverb& reverb, float outdoors) {
  const std::string sky = fmt::format("  the listener is {:.0f}% outdoors\n", 100 * outdoors);
  if (!isReverbHeard(reverb)) return "  no reverb\n" + sky;
  return fmt::format(
             "  reverb: {:.1f} dB, decaying in {:.2f} s, from ({:.2f}), {:.0f} ms after the "
             "first sound\n",
             fmt::join(reverb.level_db, ", "), fmt::join(reverb.decay_s, ", "),
             fmt::join(headingOfReverb(reverb, 2), ", "), 1000 * reverb.delay_s) +
         sky;
}

}  // namespace earshot
