// The tools here see the runtime as a game does, through its public headers alone.
#pragma once

#include "earshot/base.h"
#include "formats/vec.h"

namespace earshot {

inline EarshotVec3 forApi(Vec3 v) { return {v.x, v.y, v.z}; }
inline Vec3 fromApi(EarshotVec3 v) { return {v.x, v.y, v.z}; }

}  // namespace earshot
