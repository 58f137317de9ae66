#pragma once

#include "earshot/catalog.h"
#include "earshot/level.hpp"

namespace earshot::api {

class Catalog : public Handle<EarshotCatalog, earshot_catalog_destroy> {
 public:
  explicit Catalog(const Scene& scene, const EarshotCatalogConfig& config = earshot_catalog_config())
      : Handle(earshot_catalog_create, scene.get(), &config) {}

  EarshotCatalogInfo info() const { return filledBy<EarshotCatalogInfo>(earshot_catalog_info, get()); }
  EarshotBakedLayout layout(uint32_t index) const {
    return filledBy<EarshotBakedLayout>(earshot_catalog_layout, get(), index);
  }
  EarshotBakedSource source(uint32_t index) const {
    return filledBy<EarshotBakedSource>(earshot_catalog_source, get(), index);
  }
};

}  // namespace earshot::api
