#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include <pugixml.hpp>

#include "baker/input/import/affine.h"

namespace earshot {

/// A Collada file's elements, and the links between them. Faults are thrown as std::runtime_error.
class ColladaDocument {
 public:
  explicit ColladaDocument(std::string_view bytes);

  pugi::xml_node root() const { return xml_.child("COLLADA"); }
  /// The element of this name that a URL such as "#wall" stands for; null if there is none.
  pugi::xml_node find(const char* element, std::string_view url) const;
  /// The same, but a link that leads nowhere, or into another file, gets a warning.
  pugi::xml_node follow(std::initializer_list<const char*> elements, std::string_view url);
  /// The <source> behind the <input> of `holder` that has this semantic.
  pugi::xml_node sourceOf(pugi::xml_node holder, const char* semantic) const;

  /// `width` numbers for each element of a <source>, as its accessor picks them.
  std::vector<double> numbersOfSource(pugi::xml_node source, size_t width) const;

  void warn(const std::string& text) { warnings_.insert(text); }
  std::vector<std::string> warnings() const;

 private:
  pugi::xml_document xml_;
  std::map<std::pair<std::string_view, std::string_view>, pugi::xml_node> elements_;
  std::set<std::string> warnings_;
};

std::vector<double> colladaNumbers(pugi::xml_node element);
std::vector<int64_t> colladaIntegers(pugi::xml_node element);
std::vector<std::string> colladaWords(pugi::xml_node element);
/// Its name, or else its id, or else its sid.
std::string colladaName(pugi::xml_node element);
/// Throws "is damaged", with the fault.
void requireOfCollada(bool holds, const char* fault);

}  // namespace earshot
