/* Vulkan for the bake library, in a library apart: earshot::bake_vulkan. It looks for the system's driver
 * when a bake first wants a device, so a program that links it still starts on a machine that has none. */
#ifndef EARSHOT_BAKE_VULKAN_H
#define EARSHOT_BAKE_VULKAN_H

#include "earshot/bake.h"

#ifdef __cplusplus
extern "C" {
#endif

/* From now on, the baker follows the `device` of its config. Each bake opens the device anew. */
EARSHOT_API void earshot_baker_plug_in_vulkan(EarshotBaker* baker);

#ifdef __cplusplus
}
#endif

#endif
