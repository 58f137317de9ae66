/* A catalog lists the loudspeaker layouts, the HRTF and the sources that were baked into a scene, so that a
 * game can offer them by name. Its strings last as long as it does. */
#ifndef EARSHOT_CATALOG_H
#define EARSHOT_CATALOG_H

#include "earshot/extent.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotCatalog EarshotCatalog;

typedef struct EarshotCatalogConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
} EarshotCatalogConfig;

typedef struct EarshotCatalogInfo {
  uint32_t struct_size; /* Set it before the call. */
  uint32_t layout_count;
  uint32_t source_count;
  const char* hrtf_credit; /* NULL if no HRTF was baked. */
  uint32_t hrtf_taps, hrtf_filters;
} EarshotCatalogInfo;

typedef struct EarshotBakedLayout {
  uint32_t struct_size; /* Set it before the call. */
  const char* name;     /* Such as "4+7+0". */
  const char* alias;    /* Such as "7.1.4". It may be empty. */
  uint32_t channel_count;
  const char* const* labels; /* By channel. */
  uint32_t zone_count;
  const char* const* zones; /* Names for a panner's `baked_zone`. */
} EarshotBakedLayout;

typedef struct EarshotBakedSource {
  uint32_t struct_size; /* Set it before the call. */
  const char* name;
  EarshotExtentShape shape;
  uint32_t channel_count;
  EarshotCurveModel model;
} EarshotBakedSource;

EARSHOT_API void earshot_catalog_config_init(EarshotCatalogConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotCatalogConfig, earshot_catalog_config)

/* The catalog does not need the scene afterwards. `config` may be NULL. */
EARSHOT_API EarshotResult earshot_catalog_create(const EarshotScene* scene,
                                                 const EarshotCatalogConfig* config, EarshotCatalog** catalog,
                                                 EarshotError* error);
EARSHOT_API void earshot_catalog_destroy(EarshotCatalog* catalog);

EARSHOT_API EarshotResult earshot_catalog_info(const EarshotCatalog* catalog, EarshotCatalogInfo* info,
                                               EarshotError* error);
/* These two give EARSHOT_NOT_FOUND from the count on. */
EARSHOT_API EarshotResult earshot_catalog_layout(const EarshotCatalog* catalog, uint32_t index,
                                                 EarshotBakedLayout* layout, EarshotError* error);
EARSHOT_API EarshotResult earshot_catalog_source(const EarshotCatalog* catalog, uint32_t index,
                                                 EarshotBakedSource* source, EarshotError* error);

#ifdef __cplusplus
}
#endif

#endif
