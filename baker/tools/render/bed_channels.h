#pragma once

#include <optional>
#include <string>

#include "formats/layout.h"

namespace earshot {

struct BedChannels {
  std::vector<Loudspeaker> speakers;  ///< For each of the file's channels.
  std::string strays;                 ///< Names the channels that the layout has no loudspeaker for, if any.
};

/// Where each channel of a bed's file plays from. `bits` has each channel's place as a bit of WAV's channel
/// mask, or -1 where the file does not say. What the file says counts first: such a channel takes the
/// layout's loudspeaker at that place, or else the place's usual direction. The others take the rest of the
/// layout in order. A layout has as many loudspeakers as there are channels, and without one no bit is -1.
BedChannels placeBedChannels(const std::optional<Layout>& layout, std::span<const int> bits);

}  // namespace earshot
