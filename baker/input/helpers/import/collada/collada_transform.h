#pragma once

#include "baker/input/helpers/import/collada/collada_document.h"

namespace earshot {

/// The units and the axes that an element's numbers are in.
struct ColladaFrame {
  double metres = 1;
  Affine axes = Affine::from(UpAxis::kY);

  /// With what the <asset> of the element, or of its library, changes.
  ColladaFrame within(pugi::xml_node element) const;
  Affine into(const ColladaFrame& outer) const {
    return Affine::scaling(metres / outer.metres) * outer.axes.inverse() * axes;
  }
};

/// All the transform elements of a <node>, in their order.
Affine colladaTransform(pugi::xml_node node);

}  // namespace earshot
