#pragma once

#include "runtime/sound/panning/room_warp.h"
#include "runtime/sound/rendering/output_stage.h"

namespace earshot {

/// An output that pans what has size to sixteen virtual loudspeakers, so that decorrelating costs the same
/// for any number of sources.
class VirtualSpeakerOutput : public OutputStage {
 public:
  static constexpr std::array<Angles, 16> kSpeakers{{{0, 0},
                                                     {30, 0},
                                                     {-30, 0},
                                                     {70, 0},
                                                     {-70, 0},
                                                     {120, 0},
                                                     {-120, 0},
                                                     {180, 0},
                                                     {45, 40},
                                                     {-45, 40},
                                                     {135, 40},
                                                     {-135, 40},
                                                     {45, -40},
                                                     {-45, -40},
                                                     {135, -40},
                                                     {-135, -40}}};

  const Panner& speakers() const final { return panner_; }

 protected:
  explicit VirtualSpeakerOutput(Memory* memory)
      : panner_(buildPanningTables(layoutOfSpeakers(memory), 0, memory), {}, memory) {}

 private:
  static Layout layoutOfSpeakers(Memory* memory) {
    Layout layout(memory);
    for (const Angles angles : kSpeakers) {
      // The labels seed the decorrelators.
      const auto label = static_cast<char>('A' + layout.speakers.size());
      layout.speakers.push_back(
          {String(1, label, memory), angles.azimuth, angles.elevation, 0, warpToCube(angles)});
    }
    return layout;
  }

  Panner panner_;
};

}  // namespace earshot
