#pragma once

#include "earshot/reverb.h"
#include "runtime/reverb/survey.h"

namespace earshot {

/// The most of a level that one listener's reverb is solved over. What would be faintest is left out.
constexpr size_t kMostFieldZones = 768, kMostFieldPatches = 8192;

/// A decay is kept at these steps of time: 24 single ones, and then 12 to each doubling.
constexpr size_t kKnotCount = 96;
constexpr int stepOfKnot(size_t knot) {
  return static_cast<int>(knot < 24 ? knot : (12 + knot % 12) << (knot / 12 - 1));
}

constexpr EarshotReverb kNoReverb{
    {EARSHOT_REVERB_SILENT_DB, EARSHOT_REVERB_SILENT_DB, EARSHOT_REVERB_SILENT_DB}};

/// What every patch near a listener would give off if the listener were a source. By reciprocity, a source
/// then need only look at the patches.
struct Field {
  explicit Field(Memory* memory);

  struct Zone {
    ZoneName name;
    uint32_t firstPatch = 0, patchCount = 0;
  };

  void clear();
  /// Its index, or GridIndex::kAbsent.
  uint32_t patchIndexOf(const PatchName& name, uint32_t& zone) const;

  /// What the listener hears of a source at `source` that has these glimpses.
  EarshotReverb hear(const ReverbView& view, Vec3 source, std::span<const Glimpse> glimpses) const;

  Vec3 listener;
  float outdoors = 0;
  float metresPerStep = 1;
  Vector<Zone> zones;
  GridIndex zoneIndex;
  // By patch, in energy a square metre.
  Vector<Float4> first;    ///< After one reflection. The last lane is the distance from the listener.
  Vector<Float4> later;    ///< After more.
  Vector<Float4> heading;  ///< The middle band of both, times the direction in which it left the listener.
  /// By zone and knot: the share of `later` that is still to come.
  Vector<Float4> decays;
};

}  // namespace earshot
