#include "earshot/level.hpp"

#include <gmock/gmock.h>

#include "earshot/catalog.hpp"
#include "earshot/world.hpp"
#include "runtime/api/scene_handle.h"
#include "tests/support/audio_scene.h"
#include "tests/support/built_level.h"
#include "tests/support/memory_reader.h"

namespace earshot {
namespace {

using testing::Each;
using testing::ElementsAre;

uint8_t cellByBruteForce(const LevelView& view, Int3 cell, int shift) {
  uint8_t highest = EARSHOT_CELL_AIR;
  const int side = 1 << shift;
  for (int i = 0; i < side * side * side; ++i) {
    const Int3 voxel = cell * side + Int3{i % side, i / side % side, i / side / side};
    const std::optional<Surface> surface = view.tile(voxel >> kTileShift)->surfaceAt(voxel);
    if (view.blocks(voxel)) return EARSHOT_CELL_GLOBAL;
    if (surface)
      highest =
          std::max<uint8_t>(highest, *surface == kCurtainSurface ? EARSHOT_CELL_SOFT : EARSHOT_CELL_LOCAL);
  }
  return highest;
}

TEST(LevelApi, ReadsTheVoxelsOfAnyGridAsBruteForceDoes) {
  const api::Scene scene = seededClutter(3)
                               .box({-1, -1, -1}, {0, 0, 0}, kCrateSurface)
                               .box({1, 1, -2}, {1, 2, 2}, kCurtainSurface)
                               .scene();
  const api::LevelReader level(scene);
  for (const int shift : {0, 1, 4}) {
    const EarshotGrid grid = level.gridAround({0.3, -0.2, 0.1}, 2.2, shift);
    const std::vector<uint8_t> cells = level.voxels(grid);
    const auto side = [&](int axis) { return static_cast<int>(grid.count[axis]); };
    for (int i = 0; i < std::ssize(cells); ++i) {
      const Int3 cell{grid.first[0] + i % side(0), grid.first[1] + i / side(0) % side(1),
                      grid.first[2] + i / side(0) / side(1)};
      ASSERT_EQ(cells[i], cellByBruteForce(scene.get()->atRest.view(), cell, shift)) << shift << " " << i;
    }
    if (shift == 0) {
      EXPECT_THAT(cells, testing::IsSupersetOf({0, 1, 2, 3}));
    }
  }
}

TEST(LevelApi, ShowsADoorWhereItIsNow) {
  const api::Scene scene = twoRooms().door("Door", {4.97, 3.55, 0}, {5.03, 4.45, 2.1}).scene();
  api::World world(scene);
  const api::LevelReader level(scene, world.get());
  EarshotGrid doorway = level.gridAround({5.01, 4.01, 1.01}, 0);
  EXPECT_THAT(level.voxels(doorway), ElementsAre(EARSHOT_CELL_GLOBAL));
  EXPECT_THAT(level.movers(doorway), ElementsAre(0));
  EXPECT_STREQ(level.mover(0).name, "Door");
  doorway.without_movers = 1;
  EXPECT_THAT(level.voxels(doorway), ElementsAre(EARSHOT_CELL_AIR));

  const std::vector<EarshotVec3> shut = level.moverCorners(0);
  world.place(0, {.translation = {-3, 0, 0}});
  doorway.without_movers = 0;
  EXPECT_THAT(level.voxels(doorway), ElementsAre(EARSHOT_CELL_AIR));
  EXPECT_THAT(level.movers(doorway), ElementsAre());
  ASSERT_EQ(shut.size(), 36U);
  EXPECT_DOUBLE_EQ(level.moverCorners(0)[35].x, shut[35].x - 3);
}

TEST(LevelApi, SaysWhatIsNotLoaded) {
  Bytes file = twoRooms().file();
  api::Scene scene(streamFrom(file));
  const api::LevelReader level(scene);
  const EarshotGrid air = level.gridAround({2, 2, 1.5}, 0.3);
  EXPECT_THAT(level.voxels(air), Each(EARSHOT_CELL_NOT_LOADED));
  EXPECT_EQ(level.details().solid_voxels, 0U);
  scene.stream(std::array{EarshotVec3{}});
  EXPECT_THAT(level.voxels(air), Each(EARSHOT_CELL_AIR));
}

TEST(LevelApi, GivesMaterialsAndRefusesWhatIsOutOfRange) {
  const api::Scene scene = twoRooms().scene();
  const api::LevelReader level(scene);
  EXPECT_THAT(level.material(kWoodSurface.material).transmission,
              testing::ElementsAreArray(kWoodTransmission));
  EXPECT_THROW(level.material(3), api::Error);
  EXPECT_THROW(level.storey(99), api::Error);
  EXPECT_THROW(level.gridAround({NAN, 0, 0}, 1), api::Error);
  EXPECT_THROW(level.gridAround({}, 1, 7), api::Error);
  EXPECT_THROW(api::LevelReader(audioScene()).details(), api::Error);

  uint8_t cell = 0;
  const auto resultOf = [&](const EarshotGrid& grid) {
    return earshot_level_voxels(scene.get(), nullptr, &grid, &cell, nullptr, 1, nullptr);
  };
  EXPECT_EQ(resultOf({{0, 0, 0}, {1 << 22, 1 << 21, 1 << 21}}), EARSHOT_FULL);
  EXPECT_EQ(resultOf({{INT32_MAX, 0, 0}, {1, 1, 1}}), EARSHOT_INVALID_ARGUMENT);
}

TEST(Catalog, ListsTheLayoutsAndTheHrtf) {
  const api::Catalog catalog(audioScene());
  ASSERT_EQ(catalog.info().layout_count, 1U);
  const EarshotBakedLayout dome = catalog.layout(0);
  EXPECT_STREQ(dome.name, "dome");
  ASSERT_EQ(dome.channel_count, 10U);
  EXPECT_STREQ(dome.labels[1], "B");
  EXPECT_EQ(catalog.info().hrtf_taps, static_cast<uint32_t>(plainHrtf().taps));
  EXPECT_THROW(catalog.source(0), api::Error);
  EXPECT_EQ(api::Catalog(twoRooms().scene()).info().hrtf_credit, nullptr);
}

TEST(Scene, KeepsNoChunkThatItDoesNotKnow) {
  std::vector<Chunk> chunks = audioChunks();
  const size_t without = api::Scene(writeContainer(chunks, heapMemory())).memory();
  chunks.push_back({{{'N', 'E', 'W', 'S'}}, 0, Bytes(1 << 20)});
  Bytes file = writeContainer(chunks, heapMemory());
  EXPECT_EQ(api::Scene(file).memory(), without);
  EXPECT_LT(api::Scene(streamFrom(file)).memory(), 1U << 20);
}

}  // namespace
}  // namespace earshot
