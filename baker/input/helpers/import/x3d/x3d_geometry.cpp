#include "baker/input/helpers/import/x3d/x3d_geometry.h"

#include <numeric>

#include <fmt/core.h>

#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

std::vector<Vec3> x3dPoints(pugi::xml_node geometry, const X3dNames& names) {
  std::vector<Vec3> points;
  if (std::string_view(geometry.name()) == "Box") {
    const Vec3 half = x3dVector(geometry, "size", {2, 2, 2}) / 2;
    for (int i = 0; i < 8; ++i)
      points.push_back({i & 1 ? half.x : -half.x, i & 2 ? half.y : -half.y, i & 4 ? half.z : -half.z});
    return points;
  }
  const pugi::xml_node list =
      geometry.child(geometry.child("Coordinate") ? "Coordinate" : "CoordinateDouble");
  const std::vector<double> numbers = x3dNumbers(names.resolved(list), "point");
  for (size_t i = 0; i + 2 < numbers.size(); i += 3)
    points.push_back({numbers[i], numbers[i + 1], numbers[i + 2]});
  return points;
}

/// The corners of each face, strip or fan, with −1 between them. Nothing for another kind of geometry.
std::optional<std::vector<double>> x3dRuns(pugi::xml_node geometry, size_t pointCount) {
  const std::string_view kind = geometry.name();
  if (kind == "Box")
    return {{0, 2, 3, 1, -1, 4, 5, 7, 6, -1, 0, 1, 5, 4, -1, 2, 6, 7, 3, -1, 0, 4, 6, 2, -1, 1, 3, 7, 5}};
  if (kind == "IndexedFaceSet") return x3dNumbers(geometry, "coordIndex");
  if (kind == "IndexedTriangleStripSet" || kind == "IndexedTriangleFanSet")
    return x3dNumbers(geometry, "index");
  std::vector<double> corners = x3dNumbers(geometry, "index"), sizes, runs;
  if (!kind.starts_with("Indexed")) {
    corners.resize(pointCount);
    std::iota(corners.begin(), corners.end(), 0.0);
  }
  if (kind.ends_with("TriangleSet")) {
    sizes.assign(corners.size() / 3, 3);
  } else if (kind.ends_with("QuadSet")) {
    sizes.assign(corners.size() / 4, 4);
  } else if (kind == "TriangleStripSet" || kind == "TriangleFanSet") {
    sizes = x3dNumbers(geometry, kind == "TriangleFanSet" ? "fanCount" : "stripCount");
  } else {
    return std::nullopt;
  }
  size_t next = 0;
  for (const double size : sizes) {
    for (size_t taken = 0; static_cast<double>(taken) < size && next < corners.size(); ++taken)
      runs.push_back(corners[next++]);
    runs.push_back(-1);
  }
  return runs;
}

}  // namespace

X3dNames::X3dNames(pugi::xml_node scene) {
  scene.find_node([&](pugi::xml_node element) {
    if (element.attribute("DEF")) elements_.try_emplace(element.attribute("DEF").value(), element);
    return false;
  });
}

pugi::xml_node X3dNames::resolved(pugi::xml_node element) const {
  const std::string_view name = element.attribute("USE").value();
  if (name.empty()) return element;
  if (!elements_.contains(name))
    throw std::runtime_error(fmt::format("is damaged: it uses \"{}\", which it never defines", name));
  return elements_.at(name);
}

std::vector<double> x3dNumbers(pugi::xml_node element, const char* field) {
  std::string text = element.attribute(field).value();
  std::ranges::replace(text, ',', ' ');
  std::vector<double> numbers;
  std::string_view rest = text;
  for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
    const std::optional<double> number = wordAs<double>(word);
    if (!number)
      throw std::runtime_error(
          fmt::format("is damaged: the {} of a {} holds what is no number", field, element.name()));
    numbers.push_back(*number);
  }
  return numbers;
}

Vec3 x3dVector(pugi::xml_node element, const char* field, Vec3 absent) {
  const std::vector<double> numbers = x3dNumbers(element, field);
  return numbers.size() < 3 ? absent : Vec3{numbers[0], numbers[1], numbers[2]};
}

std::optional<ModelMesh> readX3dGeometry(pugi::xml_node geometry, const X3dNames& names,
                                         Triangulator& triangulator) {
  const std::string_view kind = geometry.name();
  if (kind.ends_with("LineSet") || kind == "PointSet") {
    triangulator.countLinesAndPoints(1);
    return ModelMesh();
  }
  const MeshPoints shown(x3dPoints(geometry, names));
  std::optional<std::vector<double>> runs = x3dRuns(geometry, shown.vertices.size());
  if (!runs) return std::nullopt;
  runs->push_back(-1);
  ModelMesh mesh{.name = geometry.attribute("DEF").value(), .origin = shown.origin};
  std::vector<uint32_t> corners;
  for (const double index : *runs) {
    const bool isInRange = index < static_cast<double>(shown.vertices.size());
    if (!isInRange) throw std::runtime_error("is damaged: a face names a vertex that does not exist");
    if (index >= 0) corners.push_back(static_cast<uint32_t>(index));
    if (index >= 0 || corners.empty()) continue;
    if (kind.ends_with("StripSet")) {
      Triangulator::addStrip(corners, mesh);
    } else if (kind.ends_with("FanSet")) {
      Triangulator::addFan(corners, mesh);
    } else {
      triangulator.addFace(corners, shown.vertices, mesh.name, mesh);
    }
    corners.clear();
  }
  MeshBuilder().takeUsedVertices(shown.vertices, mesh);
  return mesh;
}

}  // namespace earshot
