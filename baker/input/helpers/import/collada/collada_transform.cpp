#include "baker/input/helpers/import/collada/collada_transform.h"

#include "baker/base/text/names.h"
#include "baker/base/text/number.h"

namespace earshot {
namespace {

/// As in RenderMan: points slide along `along`, by as much as turns `turned` towards it by the angle.
Affine colladaSkew(double degrees, Vec3 turned, Vec3 along) {
  along = unitOr(along, {});
  const Vec3 across = unitOr(turned - along * dot(turned, along), {});
  const Vec3 after = Affine::turningAbout(cross(across, along), degrees).turn(turned);
  if (dot(after, across) == 0) return {};
  const double slope = dot(after, along) / dot(after, across) - dot(turned, along) / dot(turned, across);
  const auto slid = [&](Vec3 v) { return v + along * (slope * dot(v, across)); };
  return {slid({1, 0, 0}), slid({0, 1, 0}), slid({0, 0, 1}), {}};
}

Affine colladaLookAt(Vec3 eye, Vec3 interest, Vec3 up) {
  const Vec3 back = unitOr(eye - interest, {0, 0, 1}), right = unitOr(cross(up, back), {1, 0, 0});
  return {right, cross(back, right), back, eye};
}

Affine colladaStep(pugi::xml_node step) {
  static const std::map<std::string_view, size_t> sizes{{"matrix", 16}, {"translate", 3}, {"scale", 3},
                                                        {"rotate", 4},  {"skew", 7},      {"lookat", 9}};
  const std::string_view kind = step.name();
  if (!sizes.contains(kind)) return {};
  const std::vector<double> numbers = colladaNumbers(step);
  requireOfCollada(numbers.size() >= sizes.at(kind), "a node's transform has too few numbers");
  const auto three = [&](size_t first) {
    return Vec3{numbers[first], numbers[first + 1], numbers[first + 2]};
  };
  if (kind == "matrix") return Affine::fromRows(numbers.data());
  if (kind == "translate") return Affine::moving(three(0));
  if (kind == "scale") return Affine::scaling(three(0));
  if (kind == "rotate") return Affine::turningAbout(three(0), numbers[3]);
  return kind == "skew" ? colladaSkew(numbers[0], three(1), three(4))
                        : colladaLookAt(three(0), three(3), three(6));
}

}  // namespace

ColladaFrame ColladaFrame::within(pugi::xml_node element) const {
  const bool isInLibrary = std::string_view(element.parent().name()).starts_with("library_");
  ColladaFrame inner = isInLibrary ? within(element.parent()) : *this;
  const pugi::xml_node asset = element.child("asset");
  if (const pugi::xml_node unit = asset.child("unit")) {
    const std::string_view text = trimmed(unit.attribute("meter").as_string("1"));
    inner.metres = parseNumber(text, text.find(',') == text.npos ? '.' : ',').value_or(0);
    requireOfCollada(inner.metres > 0, "its unit is no length");
  }
  for (const std::string& up : colladaWords(asset.child("up_axis"))) {
    inner.axes = Affine::from(lowerCase(up) == "z_up" ? UpAxis::kZ : UpAxis::kY);
    if (lowerCase(up) == "x_up") inner.axes = {{0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {}};
  }
  return inner;
}

Affine colladaTransform(pugi::xml_node node) {
  Affine whole;
  for (const pugi::xml_node step : node.children()) whole = whole * colladaStep(step);
  return whole;
}

}  // namespace earshot
