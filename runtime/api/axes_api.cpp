#include "earshot/axes.h"
#include "runtime/core/boundary.h"

using earshot::fromC;
using earshot::toC;

EarshotAxes earshot_axes(EarshotEngine engine) {
  switch (engine) {
    case EARSHOT_ENGINE_GODOT:
      return {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}, 1};
    case EARSHOT_ENGINE_UNITY:  // Its exporters negate x.
      return {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}, 1};
    case EARSHOT_ENGINE_UNREAL:  // Its exporter swaps y and z.
      return {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}, 0.01};
    default:
      return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, 1};
  }
}

EarshotVec3 earshot_direction_from_engine(EarshotAxes axes, EarshotVec3 direction) {
  return toC(fromC(axes.x) * direction.x + fromC(axes.y) * direction.y + fromC(axes.z) * direction.z);
}

EarshotVec3 earshot_direction_to_engine(EarshotAxes axes, EarshotVec3 direction) {
  const earshot::Vec3 ours = fromC(direction);
  return {dot(ours, fromC(axes.x)), dot(ours, fromC(axes.y)), dot(ours, fromC(axes.z))};
}

EarshotVec3 earshot_position_from_engine(EarshotAxes axes, EarshotVec3 position) {
  return toC(fromC(earshot_direction_from_engine(axes, position)) * axes.metres_per_unit);
}

EarshotVec3 earshot_position_to_engine(EarshotAxes axes, EarshotVec3 position) {
  return toC(fromC(earshot_direction_to_engine(axes, position)) / axes.metres_per_unit);
}
