// What the solver's and the tracker's entry points do with a source that faces a way.
#pragma once

#include "earshot/arrival.h"
#include "runtime/paths/loudness/directivity.h"

namespace earshot {

/// Both return null, or a fault and change nothing. A null directivity takes it away.
const char* setDirectivity(Facing& facing, const EarshotDirectivity* directivity);
const char* setForward(Facing& facing, EarshotVec3 forward);

void applyFacing(const Facing& facing, EarshotVec3 departure, EarshotArrival& arrival);

/// In dB from the direct sound at 1 m.
void addInPower(std::span<const EarshotArrival> arrivals, std::span<float, kBandCount> level);

/// Turns the source of an EarshotPath or an EarshotTracked, and fills in its level.
template <class Answer>
void finishArrivals(const Facing& facing, Answer& answer) {
  for (uint32_t i = 0; i < answer.arrival_count; ++i)
    applyFacing(facing, answer.departures[i], answer.arrivals[i]);
  addInPower({answer.arrivals, answer.arrival_count}, answer.level_db);
}

}  // namespace earshot
