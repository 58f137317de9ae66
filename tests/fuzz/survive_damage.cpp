// Tries every truncation of each file, and then the failure of each allocation in a whole use of it.
// usage: survive_damage FILE...
#include <algorithm>
#include <cstdio>
#include <fstream>
#include <stdexcept>

#include "formats/container.h"
#include "tests/fuzz/use_scene.h"
#include "tests/support/allocations.h"

namespace earshot {
namespace {

void tryEveryTruncation(ByteSpan file) {
  const Vector<ChunkEntry> entries = readDirectory(file, file.size(), heapMemory());
  for (size_t size = 0; size < file.size(); ++size) {
    const bool mayEndHere = std::ranges::any_of(entries, [&](const ChunkEntry& entry) {
      return entry.offset == size && (entry.flags & kChunkMayBeCut);
    });
    // A copy, so that reading past its end is caught.
    const EarshotResult result = loadAndUseScene(std::vector(file.begin(), file.begin() + size), {});
    if (result == (mayEndHere ? EARSHOT_OK : EARSHOT_DAMAGED_DATA) || size == 0) continue;
    throw std::runtime_error("cut to " + std::to_string(size) + " bytes: " + earshot_result_text(result));
  }
}

int64_t tryEveryFailedAllocation(ByteSpan file) {
  TestAllocator whole;
  const uint64_t fromHeap = heapAllocations();
  if (loadAndUseScene(file, whole.hooks()) != EARSHOT_OK) throw std::runtime_error("it does not load");
  if (heapAllocations() != fromHeap) throw std::runtime_error("memory came from the global heap");
  for (int64_t i = 0; i < whole.allocations; ++i) {
    TestAllocator failing{.failAt = i};
    const EarshotResult result = loadAndUseScene(file, failing.hooks());
    if ((result == EARSHOT_OK || result == EARSHOT_OUT_OF_MEMORY) && failing.bytesInUse == 0) continue;
    throw std::runtime_error("allocation " + std::to_string(i) + " failed: " + earshot_result_text(result) +
                             ", and " + std::to_string(failing.bytesInUse) + " bytes were left in use");
  }
  return whole.allocations;
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) {
  for (const char* name : std::span(argv + 1, argc - 1)) {
    try {
      std::ifstream stream(name, std::ios::binary);
      const std::vector<uint8_t> file(std::istreambuf_iterator<char>(stream), {});
      earshot::tryEveryTruncation(file);
      const long allocations = earshot::tryEveryFailedAllocation(file);
      std::printf("ok   %s: %zu truncations and %ld failed allocations\n", name, file.size(), allocations);
    } catch (const std::exception& fault) {
      std::fprintf(stderr, "FAIL %s: %s\n", name, fault.what());
      return 1;
    }
  }
  return argc > 1 ? 0 : 2;
}
