// The ten loudspeaker layouts of ITU-R BS.2051, with the room-cube positions of ITU-R BS.2127.
#pragma once

#include <optional>

#include "formats/layout.h"

namespace earshot {

std::vector<Layout> standardLayouts();

/// By its BS.2051 name or its everyday one.
std::optional<Layout> findStandardLayout(std::string_view name);

}  // namespace earshot
