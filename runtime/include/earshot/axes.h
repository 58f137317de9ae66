/* Between an engine's coordinates and Earshot's: metres, right-handed, Z up. The presets fit a level that was
 * exported from that engine as glTF, and baked with neither --up nor --scale. */
#ifndef EARSHOT_AXES_H
#define EARSHOT_AXES_H

#include "earshot/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum EarshotEngine {
  EARSHOT_ENGINE_BLENDER = 0, /* Metres, right-handed, Z up: Earshot's own. */
  EARSHOT_ENGINE_GODOT = 1,   /* Metres, right-handed, Y up: also glTF's own. */
  EARSHOT_ENGINE_UNITY = 2,   /* Metres, left-handed, Y up. */
  EARSHOT_ENGINE_UNREAL = 3   /* Centimetres, left-handed, Z up. */
} EarshotEngine;

/* Take a preset, or fill it in for another engine. */
typedef struct EarshotAxes {
  EarshotVec3 x, y, z; /* The engine's axes in Earshot's frame: unit vectors at right angles. */
  double metres_per_unit;
} EarshotAxes;

/* An unknown engine gets Earshot's own axes. */
EARSHOT_API EarshotAxes earshot_axes(EarshotEngine engine);

EARSHOT_API EarshotVec3 earshot_position_from_engine(EarshotAxes axes, EarshotVec3 position);
EARSHOT_API EarshotVec3 earshot_position_to_engine(EarshotAxes axes, EarshotVec3 position);

/* A direction keeps its length. */
EARSHOT_API EarshotVec3 earshot_direction_from_engine(EarshotAxes axes, EarshotVec3 direction);
EARSHOT_API EarshotVec3 earshot_direction_to_engine(EarshotAxes axes, EarshotVec3 direction);

#ifdef __cplusplus
}
#endif

#endif
