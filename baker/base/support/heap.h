#pragma once

namespace earshot {

/// Has the C library keep freed memory, and back the heap with huge pages where the system offers them. The
/// stages take and free megabytes for each column, and page faults would otherwise cost a third of a bake.
/// For the command line: it changes the whole process.
void tuneHeapForBaking();

}  // namespace earshot
