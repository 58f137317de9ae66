#include "earshot/axes.h"

#include <gtest/gtest.h>

#include "runtime/core/boundary.h"

namespace earshot {
namespace {

TEST(Axes, AgreeWithWhereEachEnginesGltfIsBaked) {
  // The point that a glTF file holds as (1, 2, 3), in the engine that wrote it.
  const std::pair<EarshotEngine, Vec3> cases[] = {{EARSHOT_ENGINE_BLENDER, {1, -3, 2}},
                                                  {EARSHOT_ENGINE_GODOT, {1, 2, 3}},
                                                  {EARSHOT_ENGINE_UNITY, {-1, 2, 3}},
                                                  {EARSHOT_ENGINE_UNREAL, {100, 300, 200}}};
  const Vec3 baked{1, -3, 2};
  for (const auto& [engine, point] : cases) {
    const EarshotAxes axes = earshot_axes(engine);
    EXPECT_LT(distance(fromC(earshot_position_from_engine(axes, toC(point))), baked), 1e-12) << engine;
    EXPECT_LT(distance(fromC(earshot_position_to_engine(axes, toC(baked))), point), 1e-12) << engine;
    const Vec3 direction = fromC(earshot_direction_to_engine(axes, toC(unitOr(baked, {}))));
    EXPECT_LT(distance(direction, unitOr(point, {})), 1e-12) << engine;
  }
}

}  // namespace
}  // namespace earshot
