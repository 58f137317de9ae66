#include "baker/input/helpers/import/collada/collada_mesh.h"

#include <fmt/core.h>

namespace earshot {
namespace {

pugi::xml_node colladaMeshOf(pugi::xml_node geometry) {
  return geometry.child(geometry.child("mesh") ? "mesh" : "convex_mesh");
}

/// One of the elements <triangles>, <polylist>, <polygons>, <tristrips> and <trifans>.
class ColladaFaces {
 public:
  ColladaFaces(pugi::xml_node list, std::span<const Vec3f> vertices, Triangulator& triangulator,
               ModelMesh& mesh)
      : list_(list), vertices_(vertices), triangulator_(triangulator), mesh_(mesh) {
    for (const pugi::xml_node input : list.children("input"))
      stride_ = std::max(stride_, size_t{input.attribute("offset").as_uint()} + 1);
    offset_ = list.find_child_by_attribute("input", "semantic", "VERTEX").attribute("offset").as_uint();
  }

  void read() {
    const std::string_view kind = list_.name();
    if (kind == "triangles" || kind == "polylist") return readRun(kind == "triangles");
    for (const pugi::xml_node part : list_.children()) {
      const std::string_view name = part.name();
      if (name == "ph") {
        std::vector<std::vector<uint32_t>> rings{cornersOf(part.child("p"))};
        for (const pugi::xml_node hole : part.children("h")) rings.push_back(cornersOf(hole));
        triangulator_.addFaceWithHoles(rings, vertices_, mesh_.name, mesh_);
      } else if (name == "p" && kind == "polygons") {
        triangulator_.addFace(cornersOf(part), vertices_, mesh_.name, mesh_);
      } else if (name == "p") {
        (kind == "tristrips" ? Triangulator::addStrip : Triangulator::addFan)(cornersOf(part), mesh_);
      }
    }
  }

 private:
  std::vector<uint32_t> cornersOf(pugi::xml_node element) const {
    const std::vector<int64_t> indices = colladaIntegers(element);
    std::vector<uint32_t> corners;
    for (size_t i = offset_; i < indices.size(); i += stride_) {
      requireOfCollada(indices[i] >= 0 && indices[i] < std::ssize(vertices_),
                       "a face names a vertex that does not exist");
      corners.push_back(static_cast<uint32_t>(indices[i]));
    }
    return corners;
  }

  /// The faces follow one another in one list of corners.
  void readRun(bool areTriangles) {
    std::vector<uint32_t> corners;
    for (const pugi::xml_node part : list_.children("p"))
      std::ranges::copy(cornersOf(part), std::back_inserter(corners));
    const std::vector<int64_t> sizes = areTriangles ? std::vector<int64_t>((corners.size() + 2) / 3, 3)
                                                    : colladaIntegers(list_.child("vcount"));
    std::span<const uint32_t> rest = corners;
    for (const int64_t size : sizes) {
      requireOfCollada(size >= 0 && size <= std::ssize(rest), "a list of faces is cut short");
      triangulator_.addFace(rest.first(size), vertices_, mesh_.name, mesh_);
      rest = rest.subspan(size);
    }
    requireOfCollada(rest.empty(), "a list of faces has more corners than its faces take");
  }

  pugi::xml_node list_;
  std::span<const Vec3f> vertices_;
  Triangulator& triangulator_;
  ModelMesh& mesh_;
  size_t stride_ = 1, offset_ = 0;
};

}  // namespace

std::vector<Vec3> colladaPoints(const ColladaDocument& document, pugi::xml_node geometry) {
  const pugi::xml_node mesh = colladaMeshOf(geometry);
  const std::string_view url = mesh.child("vertices")
                                   .find_child_by_attribute("input", "semantic", "POSITION")
                                   .attribute("source")
                                   .value();
  // Its own sources come first, as some exporters use their ids again in the next mesh.
  const pugi::xml_node own = mesh.find_child_by_attribute("source", "id", url.empty() ? "" : url.data() + 1);
  const std::vector<double> numbers = document.numbersOfSource(own ? own : document.find("source", url), 3);
  std::vector<Vec3> points(numbers.size() / 3);
  for (size_t i = 0; i < points.size(); ++i)
    points[i] = {numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]};
  return points;
}

std::vector<ModelMesh> readColladaMeshes(ColladaDocument& document, pugi::xml_node geometry,
                                         std::span<const Vec3> points, Triangulator& triangulator) {
  const std::string name = colladaName(geometry);
  if (geometry.child("brep") || colladaMeshOf(geometry).attribute("convex_hull_of"))
    document.warn(
        fmt::format("the geometry \"{}\" is no mesh, and is left out. Export it as polygons.", name));
  const MeshPoints shown(points);
  std::vector<ModelMesh> meshes;
  MeshBuilder builder;
  for (const pugi::xml_node list : colladaMeshOf(geometry).children()) {
    const std::string_view kind = list.name();
    if (kind == "lines" || kind == "linestrips")
      triangulator.countLinesAndPoints(list.attribute("count").as_uint());
    if (kind != "triangles" && kind != "polylist" && kind != "polygons" && kind != "tristrips" &&
        kind != "trifans")
      continue;
    ModelMesh& mesh = meshes.emplace_back(
        ModelMesh{.name = name, .material = list.attribute("material").value(), .origin = shown.origin});
    ColladaFaces(list, shown.vertices, triangulator, mesh).read();
    if (kind == "triangles" && mesh.triangles.size() < list.attribute("count").as_uint())
      document.warn(
          fmt::format("the geometry \"{}\" has fewer triangles than it says. Export it again.", name));
    builder.takeUsedVertices(shown.vertices, mesh);
  }
  return meshes;
}

}  // namespace earshot
