#include "baker/api/bake_boundary.h"
#include "baker/base/support/parallel.h"
#include "baker/tools/leaks/leaks.h"
#include "earshot/leaks.h"
#include "runtime/level/world/world.h"

using namespace earshot;

namespace {

LeakQuestion leakQuestionOf(const EarshotLeakConfig& config, double voxelSize) {
  const auto pointOf = [&](int32_t isGiven, EarshotVec3 point) -> std::optional<Vec3> {
    if (!isGiven) return std::nullopt;
    const double farthest = kMaxVoxelIndex * voxelSize;
    for (const double part : {point.x, point.y, point.z})
      requireArgument(isWithin(part, -farthest, farthest), "inside or outside is not a point within reach");
    return fromC(point);
  };
  requireArgument(isWithin(config.largest_gap, 0, 1000), "largest_gap is outside 0 to 1000 square metres");
  return {pointOf(config.has_inside, config.inside), pointOf(config.has_outside, config.outside),
          config.largest_gap};
}

LeakReport leaksOfFile(ByteSpan file, const EarshotLeakConfig& config) {
  const Scene scene(file, heapMemory());
  if (!scene.hasVoxels()) throw Failure(EARSHOT_NOT_FOUND, "the file has no voxels to look for leaks in");
  const World doorsShut(scene, 0, 0, heapMemory());
  LeakReport report;
  withThreads(1,
              [&] { report = findLeaks(doorsShut.view(), leakQuestionOf(config, scene.level().voxelSize)); });
  return report;
}

}  // namespace

void earshot_leak_config_init(EarshotLeakConfig* into, size_t size) {
  deliverDefaults({.largest_gap = LeakQuestion{}.largestGap}, into, size);
}

EarshotResult earshot_find_leaks(const void* bytes, size_t size, const EarshotLeakConfig* config,
                                 EarshotGap* gaps, uint32_t capacity, EarshotLeakReport* report,
                                 EarshotError* error) {
  return guardedBake(error, nullptr, [&] {
    requireArgument((bytes || size == 0) && (gaps || capacity == 0),
                    "earshot_find_leaks was given a size without its memory");
    requireArgument(isSized(report), kUnsized);
    const LeakReport found =
        leaksOfFile({static_cast<const uint8_t*>(bytes), size}, withDefaults(config, earshot_leak_config()));
    for (size_t i = 0; i < std::min<size_t>(capacity, found.gaps.size()); ++i)
      gaps[i] = {toC(found.gaps[i].centre), toC(found.gaps[i].size), found.gaps[i].area};
    deliver({.verdict = static_cast<EarshotLeakVerdict>(found.verdict),
             .gap_count = static_cast<uint32_t>(found.gaps.size()),
             .closed_rooms = static_cast<uint32_t>(found.closedRooms),
             .open_rooms = static_cast<uint32_t>(found.openRooms),
             .range = found.range.value_or(0)},
            report);
  });
}
