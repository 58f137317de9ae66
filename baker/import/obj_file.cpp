#include "baker/import/obj_file.h"

#include <map>

#include <fmt/core.h>

#include "baker/support/user_error.h"
#include "baker/text/decode.h"
#include "baker/text/names.h"
#include "baker/text/number.h"
#include "baker/text/scanning.h"

namespace earshot {
namespace {

/// Coordinates are kept relative to a multiple of this, so that a level on a map grid keeps its precision.
constexpr double kObjOriginStep = 4096;

class ObjParser {
 public:
  explicit ObjParser(const std::filesystem::path& file) : file_(file) {
    obj_.model = {.nodes = {{}}, .declaredAxes = Affine::from(UpAxis::kY), .filesRead = {file}};
  }

  ObjFile parse(std::string_view text) && {
    while (!text.empty()) {
      ++line_;
      statement(takeLine(text));
    }
    if (obj_.faces.empty()) throw UserError(file_, "holds no faces, so there is no surface to bake");
    if (highestIndex_ > obj_.vertices.size()) {
      line_ = lineOfHighest_;
      fail(fmt::format("a face names vertex {}, but the file has {}", highestIndex_, obj_.vertices.size()));
    }
    std::vector<std::string>& warnings = obj_.model.warnings;
    if (linesAndPoints_ > 0) warnings.push_back(linesAndPointsWarning(linesAndPoints_));
    if (hasFreeForms_) warnings.emplace_back("its free-form surfaces are left out. Export them as polygons.");
    return std::move(obj_);
  }

 private:
  void statement(std::string_view rest) {
    const std::string_view keyword = takeWord(rest);
    if (keyword == "v") return vertex(rest);
    if (keyword == "f") return face(rest);
    linesAndPoints_ += keyword == "l" || keyword == "p";
    hasFreeForms_ |= keyword == "surf";
    if (keyword != "o" && keyword != "g" && keyword != "usemtl") return;
    if (keyword == "o") group_.clear();
    (keyword == "o" ? object_ : keyword == "g" ? group_ : material_) = trimmed(rest);
    faces_ = nullptr;
  }

  void vertex(std::string_view rest) {
    Vec3 point;
    for (int axis = 0; axis < 3; ++axis) {
      const std::string_view word = takeWord(rest);
      std::optional<double> value = wordAs<double>(word);
      if (!value)
        value = parseNumber(word.substr(0, word.find('#')), word.find(',') == word.npos ? '.' : ',');
      if (!value) fail("a vertex needs three numbers");
      point[axis] = *value;
    }
    Vec3& origin = obj_.model.nodes[0].toParent.origin;
    if (obj_.vertices.empty() && length(point) < 1e9)
      origin = (point / kObjOriginStep).as<int>().as<double>() * kObjOriginStep;
    obj_.vertices.push_back((point - origin).as<float>());
  }

  void face(std::string_view rest) {
    corners_.clear();
    for (std::string_view word = takeWord(rest); !word.empty() && word[0] != '#'; word = takeWord(rest)) {
      int64_t index = 0;
      const char* stop = std::from_chars(word.begin(), word.end(), index).ptr;
      if (index < 0) index += std::ssize(obj_.vertices) + 1;
      if (index <= 0 || (stop != word.end() && *stop != '/' && *stop != '#')) {
        fail(fmt::format("\"{}\" is not the number of a vertex", word));
      }
      if (static_cast<size_t>(index) > highestIndex_) {
        highestIndex_ = index;
        lineOfHighest_ = line_;
      }
      corners_.push_back(static_cast<uint32_t>(index - 1));
    }
    if (corners_.size() < 3) {
      ++linesAndPoints_;
      return;
    }
    if (!faces_) faces_ = &facesOfCurrentMesh();
    faces_->corners.insert(faces_->corners.end(), corners_.begin(), corners_.end());
    faces_->sizes.push_back(static_cast<uint32_t>(corners_.size()));
  }

  uint32_t childNode(uint32_t parent, const std::string& name) {
    if (name.empty()) return parent;
    const auto [found, isNew] = nodes_.try_emplace({parent, name}, obj_.model.nodes.size());
    if (isNew) obj_.model.nodes.push_back({name, parent, {}, {}});
    return found->second;
  }

  ObjFaces& facesOfCurrentMesh() {
    const uint32_t node = childNode(childNode(0, object_), group_);
    const auto [found, isNew] = meshes_.try_emplace({node, material_}, obj_.faces.size());
    if (isNew) {
      obj_.model.nodes[node].meshes.push_back(found->second);
      obj_.model.meshes.push_back({.material = material_});
      obj_.faces.emplace_back();
    }
    return obj_.faces[found->second];
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw UserError(file_, fmt::format("line {}: {}", line_, cause));
  }

  const std::filesystem::path& file_;
  ObjFile obj_;
  std::map<std::pair<uint32_t, std::string>, uint32_t> nodes_, meshes_;
  std::string object_, group_, material_;
  ObjFaces* faces_ = nullptr;
  std::vector<uint32_t> corners_;
  size_t line_ = 0, linesAndPoints_ = 0, highestIndex_ = 0, lineOfHighest_ = 0;
  bool hasFreeForms_ = false;
};

/// A backslash continues a line of numbers. In a comment or a name it is only the end of a Windows path.
void joinContinuedLines(std::string& text) {
  bool joins = false;
  for (size_t at = text.find('\\'), last = 0; at != std::string::npos; at = text.find('\\', at + 1)) {
    if (text[at + 1] != '\n') continue;
    const size_t lineEnd = std::string_view(text).substr(last, at - last).rfind('\n');
    if (last == 0 || lineEnd != std::string_view::npos) {
      std::string_view line = std::string_view(text).substr(last + (lineEnd + 1));
      const std::string_view keyword = takeWord(line);
      joins = keyword == "v" || keyword == "f" || keyword == "l";
    }
    if (joins) text.replace(at, 2, "  ");
    last = at + 1;
  }
}

bool isConvexFace(std::span<const uint32_t> corners, const std::vector<Vec3f>& vertices) {
  const auto point = [&](size_t i) { return vertices[corners[i % corners.size()]].as<double>(); };
  Vec3 normal;
  for (size_t i = 2; i < corners.size(); ++i)
    normal = normal + cross(point(i - 1) - point(0), point(i) - point(0));
  for (size_t i = 0; i < corners.size(); ++i) {
    // Rounding may bend a straight corner a little the wrong way.
    const double turn = dot(cross(point(i + 1) - point(i), point(i + 2) - point(i + 1)), normal);
    if (turn < -1e-6 * dot(normal, normal)) return false;
  }
  return true;
}

}  // namespace

ObjFile parseObj(const std::filesystem::path& file, std::string_view bytes) {
  if (needsNoDecoding(bytes) && bytes.find('\\') == std::string_view::npos)
    return ObjParser(file).parse(bytes);
  std::string text = decodeText(bytes);
  joinContinuedLines(text);
  return ObjParser(file).parse(text);
}

std::optional<Model> modelOfConvexFaces(ObjFile obj) {
  MeshBuilder builder;
  for (size_t i = 0; i < obj.faces.size(); ++i) {
    std::span<const uint32_t> corners = obj.faces[i].corners;
    obj.model.meshes[i].triangles.reserve(corners.size() - 2 * obj.faces[i].sizes.size());
    for (const uint32_t size : obj.faces[i].sizes) {
      if (size > 3 && !isConvexFace(corners.first(size), obj.vertices)) return std::nullopt;
      for (uint32_t k = 2; k < size; ++k)
        obj.model.meshes[i].triangles.push_back({corners[0], corners[k - 1], corners[k]});
      corners = corners.subspan(size);
    }
    builder.takeUsedVertices(obj.vertices, obj.model.meshes[i]);
  }
  return std::move(obj.model);
}

}  // namespace earshot
