#pragma once

#include "baker/audio/hrtf/sofa_file.h"
#include "formats/hrtf.h"

namespace earshot {

/// Bins from 0 to half of kHrtfSampleRate.
constexpr size_t kEarBins = 257;

/// What a listener can hear of a response: its magnitude, and when it arrives.
struct EarResponse {
  std::vector<double> logMagnitudes = std::vector<double>(kEarBins);
  double delay = 0;  ///< Seconds after the earliest response.
};

/// The responses on the grid of `shape`, in its order. They are equalised so that sound from all round is
/// flat, which takes out the measuring loudspeaker and the ear canal: the listener has one of their own.
std::vector<EarResponse> responsesOnGrid(const MeasuredHrtf& measured, const Hrtf& shape);

}  // namespace earshot
