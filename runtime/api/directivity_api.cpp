#include "runtime/api/facing.h"
#include "runtime/core/boundary.h"

namespace earshot {
namespace {

/// Unlike withDefaults(), this throws nothing, as it serves calls that must not allocate.
EarshotDirectivity wholeDirectivity(const EarshotDirectivity& given) {
  EarshotDirectivity whole = earshot_directivity();
  std::memcpy(&whole, &given, std::min<size_t>(given.struct_size, sizeof whole));
  return whole;
}

}  // namespace

const char* setDirectivity(Facing& facing, const EarshotDirectivity* directivity) {
  if (directivity) {
    if (!isSized(directivity)) return kUnsized;
    const EarshotDirectivity whole = wholeDirectivity(*directivity);
    if (const char* fault = faultOf(whole)) return fault;
    facing.directivity = whole;
  }
  facing.hasDirectivity = directivity != nullptr;
  return nullptr;
}

const char* setForward(Facing& facing, EarshotVec3 forward) {
  if (!std::isfinite(length(fromC(forward)))) return "the way that a source faces is not finite";
  facing.forward = unitOr(fromC(forward), {});
  return nullptr;
}

void applyFacing(const Facing& facing, EarshotVec3 departure, EarshotArrival& arrival) {
  const Bands gain = facing.gainToward(fromC(departure));
  for (int band = 0; band < kBandCount; ++band) arrival.gain[band] *= gain[band];
}

void addInPower(std::span<const EarshotArrival> arrivals, std::span<float, kBandCount> level) {
  constexpr float kNearest = 0.01F;
  for (int band = 0; band < kBandCount; ++band) {
    float power = 0;
    for (const EarshotArrival& arrival : arrivals) {
      const float amplitude = arrival.gain[band] / std::max(arrival.distance, kNearest);
      power += arrival.weight * amplitude * amplitude;
    }
    level[band] = power > 0 ? std::max(10 * std::log10(power), EARSHOT_SILENT_DB) : EARSHOT_SILENT_DB;
  }
}

}  // namespace earshot

using namespace earshot;

void earshot_directivity_init(EarshotDirectivity* into, size_t size) {
  EarshotDirectivity everyWay{.inner_angle = 360, .outer_angle = 360, .outer_gain = {1, 1, 1}};
  setPattern("omni", everyWay);
  deliverDefaults(everyWay, into, size);
}

EarshotResult earshot_directivity_preset(const char* name, EarshotDirectivity* directivity,
                                         EarshotError* error) {
  if (!name) return fail(error, EARSHOT_INVALID_ARGUMENT, "earshot_directivity_preset needs a name");
  if (!isSized(directivity)) return fail(error, EARSHOT_INVALID_ARGUMENT, kUnsized);
  EarshotDirectivity whole = wholeDirectivity(*directivity);
  if (!setPattern(name, whole))
    return fail(error, EARSHOT_NOT_FOUND, "the patterns are omni, cardioid, voice and loudspeaker");
  deliver(whole, directivity);
  return EARSHOT_OK;
}

EarshotResult earshot_directivity_power(const EarshotDirectivity* directivity,
                                        float power[EARSHOT_BAND_COUNT], EarshotError* error) {
  if (!directivity || !power)
    return fail(error, EARSHOT_INVALID_ARGUMENT, "earshot_directivity_power needs a directivity and a place");
  Facing facing;
  if (const char* fault = setDirectivity(facing, directivity))
    return fail(error, EARSHOT_INVALID_ARGUMENT, fault);
  std::ranges::copy(powerSent(facing.directivity), power);
  return EARSHOT_OK;
}

EarshotResult earshot_directivity_gain(const EarshotDirectivity* directivity, EarshotVec3 forward,
                                       EarshotVec3 departure, float gain[EARSHOT_BAND_COUNT],
                                       EarshotError* error) {
  if (!directivity || !gain || !std::isfinite(length(fromC(departure))))
    return fail(error, EARSHOT_INVALID_ARGUMENT,
                "earshot_directivity_gain needs a directivity, a finite departure and a place");
  Facing facing;
  const char* fault = setDirectivity(facing, directivity);
  if (!fault) fault = setForward(facing, forward);
  if (fault) return fail(error, EARSHOT_INVALID_ARGUMENT, fault);
  std::ranges::copy(facing.gainToward(unitOr(fromC(departure), facing.forward)), gain);
  return EARSHOT_OK;
}
