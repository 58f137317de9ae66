// Zone exclusion, after ITU-R BS.2127.
#pragma once

#include "earshot/panner.h"
#include "formats/layout.h"

namespace earshot {

/// The loudspeakers that the zones leave out; none, if that would be all of them.
ChannelMask excludedByZones(const Layout& layout, std::span<const EarshotZone> zones, ChannelMask marked = 0);

}  // namespace earshot
