#pragma once

#include "baker/classify/sizes.h"
#include "baker/classify/window.h"

namespace earshot {

/// The voxels that might be furniture: in their horizontal slice they form a small island, alone or once the
/// walls that they lean on are taken away.
///
/// A small island that the window's rim cuts is kept, as it may be one. So whatever is left out here is left
/// out in every column's window, which is what makes each column's verdicts safe beside the others'.
BitVolume findIslands(const ColumnWindow& window, const LocalSizes& sizes);

}  // namespace earshot
