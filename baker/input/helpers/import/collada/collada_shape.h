#pragma once

#include "baker/input/helpers/import/collada/collada_transform.h"

namespace earshot {

/// Where the scene's nodes stand in the file's frame.
using ColladaPlaces = std::map<pugi::xml_node, Affine>;

/// An <instance_geometry> or an <instance_controller>, in its node.
struct ColladaInstance {
  pugi::xml_node element;
  ColladaFrame frame;
};

struct ColladaShape {
  pugi::xml_node geometry;  ///< Null if it cannot be reached.
  std::vector<Vec3> points;
  bool isPosed = false;  ///< The points are in the file's frame, and not in the node's.
};

/// The points that an instance shows, after its morphs and its skin.
ColladaShape colladaShape(ColladaDocument& document, const ColladaInstance& instance,
                          const ColladaPlaces& places);

}  // namespace earshot
