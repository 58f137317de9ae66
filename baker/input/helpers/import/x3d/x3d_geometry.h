#pragma once

#include <map>
#include <optional>

#include <pugixml.hpp>

#include "baker/input/import/triangulate.h"

namespace earshot {

/// An X3D file's elements by the name that DEF gives them.
class X3dNames {
 public:
  explicit X3dNames(pugi::xml_node scene);
  /// The element itself, or the one that its USE names. Throws std::runtime_error if there is none.
  pugi::xml_node resolved(pugi::xml_node element) const;

 private:
  std::map<std::string_view, pugi::xml_node> elements_;
};

std::vector<double> x3dNumbers(pugi::xml_node element, const char* field);
Vec3 x3dVector(pugi::xml_node element, const char* field, Vec3 absent = {});

/// Nothing if it is a kind of geometry that is not read here.
std::optional<ModelMesh> readX3dGeometry(pugi::xml_node geometry, const X3dNames& names,
                                         Triangulator& triangulator);

}  // namespace earshot
