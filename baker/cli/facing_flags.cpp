#include "baker/cli/facing_flags.h"

#include "baker/base/support/user_error.h"
#include "earshot/solver.hpp"
#include "runtime/core/boundary.h"
#include "runtime/paths/loudness/directivity.h"

namespace earshot {

void FacingFlags::declare(Options& options) {
  options.add("--facing", facing_, "The way that sources face; or give the columns facing_x to facing_z")
      .shownAs("X,Y,Z");
  options.add("--pattern", pattern_, "How loud they are round that")
      .oneOf({"omni", "cardioid", "voice", "loudspeaker"});
  options.add("--cone", cone_, "Full widths in degrees: whole within the first, --outer-gain past the second")
      .shownAs("INNER,OUTER");
  options.add("--outer-gain", outerGain_, "An amplitude, or one for each band (default 0.25)")
      .shownAs("G[,G,G]");
}

EarshotDirectivity FacingFlags::directivity() const {
  constexpr double kUsualOuterGain = 0.25;
  EarshotDirectivity directivity = api::directivityPreset(pattern_.empty() ? "omni" : pattern_.c_str());
  if (cone_.empty() && !outerGain_.empty()) throw UsageError("--outer-gain needs --cone");
  if (cone_.empty()) return directivity;
  if (cone_.size() != 2) throw UsageError("--cone takes two angles, as in --cone 60,180");
  if (outerGain_.size() == 2 || outerGain_.size() > kBandCount)
    throw UsageError("--outer-gain takes one number, or three");
  directivity.inner_angle = static_cast<float>(cone_[0]);
  directivity.outer_angle = static_cast<float>(cone_[1]);
  for (size_t band = 0; band < kBandCount; ++band) {
    directivity.outer_gain[band] =
        static_cast<float>(outerGain_.empty() ? kUsualOuterGain : outerGain_[band % outerGain_.size()]);
  }
  if (const char* fault = faultOf(directivity))
    throw UsageError(std::string("--cone or --outer-gain: ") + fault);
  return directivity;
}

std::vector<EarshotVec3> FacingFlags::forwards(const CsvTable* table, size_t count) const {
  const Vec3 given = facing_.size() == 3 ? Vec3{facing_[0], facing_[1], facing_[2]} : Vec3{};
  if (!facing_.empty() && unitOr(given, {}) == Vec3{})
    throw UsageError("--facing takes a direction, as in --facing 0,1,0");
  std::vector<EarshotVec3> forwards(count, toC(given));
  if (pattern_.empty() && cone_.empty()) {
    if (!facing_.empty()) throw UsageError("--facing needs --pattern or --cone");
    return forwards;
  }
  bool isAnyGiven = !facing_.empty() || count == 0;
  for (size_t row = 0; table && row < count; ++row) {
    const auto isFilled = [&](const char* column) { return !table->text(row, column).empty(); };
    if (!isFilled("facing_x") && !isFilled("facing_y") && !isFilled("facing_z")) continue;
    const auto part = [&](const char* column) { return table->optionalNumber(row, column).value_or(0); };
    forwards[row] = {part("facing_x"), part("facing_y"), part("facing_z")};
    isAnyGiven = true;
  }
  if (!isAnyGiven)
    throw UsageError("--pattern and --cone need --facing, or the columns facing_x to facing_z");
  return forwards;
}

}  // namespace earshot
