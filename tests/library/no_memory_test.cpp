#include <gtest/gtest.h>

#include "tests/library/box_parts.h"
#include "tests/support/allocations.h"

namespace earshot {
namespace {

/// The first failure, from a new baker to its first bake. It allocates nothing itself.
EarshotResult fillAndBake(EarshotBaker*& baker, const EarshotPart& hall, const EarshotPart& door,
                          EarshotBaked& baked) {
  EarshotBakerConfig config = earshot_baker_config();
  config.thread_count = 1;
  EarshotResult result = baker ? EARSHOT_OK : earshot_baker_create(&config, &baker, nullptr);
  earshot_baker_clear(baker);
  if (result == EARSHOT_OK) result = earshot_baker_set_settings(baker, "layouts = 'stereo'", nullptr);
  if (result == EARSHOT_OK) result = earshot_baker_add(baker, &hall, nullptr, nullptr);
  if (result == EARSHOT_OK) result = earshot_baker_add(baker, &door, nullptr, nullptr);
  return result == EARSHOT_OK ? earshot_baker_bake(baker, nullptr, &baked, nullptr) : result;
}

TEST(BakeLibraryMemory, AFailedAllocationIsReportedAndTheBakerGoesOn) {
  const BoxMesh room({0.5F, 0.5F, 0.5F}, {3, 3, 3}), leaf({1, 0.5F, 0.5F}, {1.1F, 2, 2});
  const EarshotPart hall = room.part("Room");
  EarshotPart door = leaf.part("Door");
  door.role = EARSHOT_PART_DOOR;
  EarshotBaked baked{.struct_size = sizeof baked};
  EarshotBaker* baker = nullptr;

  const uint64_t before = heapAllocations();
  ASSERT_EQ(fillAndBake(baker, hall, door, baked), EARSHOT_OK);
  const uint64_t count = heapAllocations() - before;
  const std::vector<uint8_t> expected(baked.bytes, baked.bytes + baked.size);
  earshot_baker_destroy(baker);
  if (count == 0) GTEST_SKIP() << "a DLL has an operator new of its own";

  constexpr uint64_t kTrials = 40;
  uint64_t failures = 0;
  for (uint64_t trial = 0; trial < kTrials; ++trial) {
    baker = nullptr;
    failHeapAllocation(count * trial / kTrials);
    const EarshotResult result = fillAndBake(baker, hall, door, baked);
    failHeapAllocation(UINT64_MAX);
    // A sort does without the buffer that it asks for.
    EXPECT_TRUE(result == EARSHOT_OUT_OF_MEMORY || result == EARSHOT_OK) << trial << ": " << result;
    failures += result != EARSHOT_OK;
    if (result == EARSHOT_OK) {
      EXPECT_EQ(std::vector<uint8_t>(baked.bytes, baked.bytes + baked.size), expected) << trial;
    }
    ASSERT_EQ(fillAndBake(baker, hall, door, baked), EARSHOT_OK) << trial;
    EXPECT_EQ(std::vector<uint8_t>(baked.bytes, baked.bytes + baked.size), expected) << trial;
    earshot_baker_destroy(baker);
  }
  // About half of the allocations are such buffers.
  EXPECT_GT(failures, kTrials / 4);
}

}  // namespace
}  // namespace earshot
