#include "baker/input/import/obj_file.h"

#include <map>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/number.h"
#include "baker/base/text/scanning.h"
#include "baker/input/import/triangulate.h"

namespace earshot {
namespace {

/// The standard's other statements, and the extensions that scanners and sculpting programs write.
constexpr std::string_view kObjKeywordsWithoutSurface[] = {
    "vt",     "vn",     "s",          "mtllib",    "vp",    "vc",       "vw",       "mg",
    "cstype", "deg",    "bmat",       "step",      "curv2", "parm",     "trim",     "hole",
    "scrv",   "sp",     "end",        "con",       "bevel", "c_interp", "d_interp", "lod",
    "maplib", "usemap", "shadow_obj", "trace_obj", "ctech", "stech",    "res",      "csh"};
constexpr std::string_view kObjFreeFormKeywords[] = {"surf", "bsp", "bzp", "cdp"};
constexpr std::string_view kObjKeywordsOfNames[] = {"o",      "g",          "usemtl",    "mtllib", "maplib",
                                                    "usemap", "shadow_obj", "trace_obj", "call",   "csh"};
constexpr std::string_view kObjLineKeywords[] = {"l", "p", "curv", "cdc"};

/// A whole file may well end in a few vertices that nothing uses.
constexpr size_t kMostSpareObjVertices = 8;

struct ObjFaces {
  std::vector<uint32_t> corners;  ///< Indices into the file's vertices, face after face.
  std::vector<uint32_t> sizes;
};

class ObjParser {
 public:
  explicit ObjParser(const std::filesystem::path& file)
      : file_(file),
        model_{.nodes = {{}}, .declaredAxes = Affine::from(UpAxis::kY), .filesRead = {file.string()}} {}

  Model parse(std::string_view text) && {
    const bool endsInMidLine = !text.ends_with('\n');
    while (!text.empty()) {
      ++line_;
      const std::string_view line = takeLine(text);
      isInUnendedLine_ = endsInMidLine && text.empty();
      statement(line);
    }
    if (highestIndex_ > vertices_.size()) {
      throw UserError(file_, fmt::format("line {}: a face names vertex {}, but the file has {}",
                                         lineOfHighest_, highestIndex_, vertices_.size()));
    }
    triangulateMeshes();
    warnOfLosses();
    return std::move(model_);
  }

 private:
  void statement(std::string_view rest) {
    const std::string_view keyword = takeWord(rest);
    if (keyword == "v") return vertex(rest);
    if (keyword == "f" || keyword == "fo") return face(rest);
    if (keyword != "o" && keyword != "g" && keyword != "usemtl") return otherStatement(keyword);
    if (keyword == "o") group_.clear();
    (keyword == "o" ? object_ : keyword == "g" ? group_ : material_) = trimmed(rest);
    currentFaces_ = nullptr;
  }

  void otherStatement(std::string_view keyword) {
    const auto isAmong = [&](const auto& known) {
      return std::ranges::find(known, keyword) != std::end(known);
    };
    if (keyword.empty() || keyword[0] == '#' || isAmong(kObjKeywordsWithoutSurface)) return;
    if (isAmong(kObjLineKeywords) || isAmong(kObjFreeFormKeywords)) {
      ++(isAmong(kObjLineKeywords) ? linesAndPoints_ : freeForms_);
      verticesAtLastElement_ = verticesAtLastLine_ = vertices_.size();
    } else if (keyword == "call") {
      callsFiles_ = true;
    } else if (unknownLines_++ == 0) {
      firstUnknown_ = fmt::format("\"{}\" on line {}", toUtf8(std::string(keyword.substr(0, 20))), line_);
    }
  }

  double coordinate(std::string_view word) const {
    std::optional<double> value = wordAs<double>(word);
    if (!value) value = parseNumber(word.substr(0, word.find('#')), word.find(',') == word.npos ? '.' : ',');
    if (!value) fail("a vertex needs three numbers");
    return *value;
  }

  void vertex(std::string_view rest) {
    Vec3 point;
    for (int axis = 0; axis < 3; ++axis) {
      if (!takePlainDecimal(rest, point[axis])) point[axis] = coordinate(takeWord(rest));
    }
    Vec3& origin = model_.nodes[0].toParent.origin;
    if (vertices_.empty()) origin = originNear(point);
    vertices_.push_back((point - origin).as<float>());
  }

  void face(std::string_view rest) {
    if (!currentFaces_) currentFaces_ = &facesOfCurrentMesh();
    uint32_t size = 0;
    for (std::string_view word = takeWord(rest); !word.empty() && word[0] != '#'; word = takeWord(rest)) {
      int64_t index = 0;
      const char* stop = std::from_chars(word.begin(), word.end(), index).ptr;
      if (index < 0) index += std::ssize(vertices_) + 1;
      if (index <= 0 || (stop != word.end() && *stop != '/' && *stop != '#')) {
        fail(fmt::format("\"{}\" is not the number of a vertex", word));
      }
      if (static_cast<size_t>(index) > highestIndex_) {
        highestIndex_ = index;
        lineOfHighest_ = line_;
      }
      currentFaces_->corners.push_back(static_cast<uint32_t>(index - 1));
      ++size;
    }
    currentFaces_->sizes.push_back(size);
    endsInHalfAFace_ = isInUnendedLine_ && size < 3;
    verticesAtLastElement_ = vertices_.size();
  }

  uint32_t childNode(uint32_t parent, const std::string& name, bool isGroup) {
    if (name.empty()) return parent;
    const auto [found, isNew] = nodes_.try_emplace({parent, name}, model_.nodes.size());
    if (!isNew) return found->second;
    ModelNode& node = model_.nodes.emplace_back(ModelNode{name, parent});
    // A face may be in several groups, or in one that has spaces in its name.
    for (std::string_view rest = name; isGroup && !rest.empty();)
      node.otherNames.emplace_back(takeWord(rest));
    return found->second;
  }

  ObjFaces& facesOfCurrentMesh() {
    const uint32_t node = childNode(childNode(0, object_, false), group_, true);
    const auto [found, isNew] = meshes_.try_emplace({node, material_}, faces_.size());
    if (isNew) {
      model_.nodes[node].meshes.push_back(found->second);
      model_.meshes.push_back({.material = material_});
      faces_.emplace_back();
    }
    return faces_[found->second];
  }

  void triangulateMeshes() {
    Triangulator triangulator;
    triangulator.countLinesAndPoints(linesAndPoints_);
    MeshBuilder builder;
    bool hasTriangles = false;
    for (ModelNode& node : model_.nodes) {
      for (const uint32_t index : node.meshes) {
        ModelMesh& mesh = model_.meshes[index];
        std::span<const uint32_t> corners = faces_[index].corners;
        mesh.triangles.reserve(corners.size() / 3);
        for (const uint32_t size : faces_[index].sizes) {
          triangulator.addFace(corners.first(size), vertices_, node.name, mesh);
          corners = corners.subspan(size);
        }
        builder.takeUsedVertices(vertices_, mesh);
      }
      std::erase_if(node.meshes, [&](uint32_t index) { return model_.meshes[index].triangles.empty(); });
      hasTriangles |= !node.meshes.empty();
    }
    if (!hasTriangles) {
      const std::string hint =
          unknownLines_ > 0 ? fmt::format(" ({} is no OBJ statement)", firstUnknown_) : "";
      throw UserError(file_, "holds no faces, so there is no surface to bake" + hint);
    }
    triangulator.addWarnings(model_.warnings);
  }

  /// The format has no end mark, and many a whole file lacks its last line end. So that alone shows nothing.
  std::string signOfBeingCutShort() const {
    if (endsInHalfAFace_) return "it ends in the middle of a face";
    const size_t unused = vertices_.size() - std::max(highestIndex_, verticesAtLastLine_);
    const bool endsInVertices = vertices_.size() > verticesAtLastElement_;
    if ((endsInVertices && unused > 0) || (isInUnendedLine_ && unused > kMostSpareObjVertices))
      return fmt::format("no face uses its last {}",
                         unused > 1 ? fmt::format("{} vertices", unused) : "vertex");
    return "";
  }

  void warnOfLosses() {
    std::vector<std::string>& warnings = model_.warnings;
    if (freeForms_ > 0)
      warnings.emplace_back("its free-form surfaces are left out. Export them as polygons.");
    if (callsFiles_) warnings.emplace_back("the files that it calls are left out. Name them as meshes too.");
    if (unknownLines_ > 0) {
      warnings.push_back(
          fmt::format("lines that are no OBJ statement are left out ({} of them, the first {})",
                      unknownLines_, firstUnknown_));
    }
    if (const std::string sign = signOfBeingCutShort(); !sign.empty())
      warnings.push_back(fmt::format("looks cut short: {}. Copy or export it again.", sign));
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw UserError(file_,
                    fmt::format("line {}: {}{}", line_, cause,
                                isInUnendedLine_ ? ". The file ends there, and looks cut short." : ""));
  }

  const std::filesystem::path& file_;
  Model model_;
  std::vector<Vec3f> vertices_;
  std::vector<ObjFaces> faces_;  ///< For each of the model's meshes.
  std::map<std::pair<uint32_t, std::string>, uint32_t> nodes_, meshes_;
  std::string object_, group_, material_, firstUnknown_;
  ObjFaces* currentFaces_ = nullptr;
  size_t line_ = 0, highestIndex_ = 0, lineOfHighest_ = 0;
  size_t linesAndPoints_ = 0, freeForms_ = 0, unknownLines_ = 0;
  /// How many had been read at the last face, line or free form, and at the last of those that is no face.
  size_t verticesAtLastElement_ = 0, verticesAtLastLine_ = 0;
  bool isInUnendedLine_ = false, endsInHalfAFace_ = false, callsFiles_ = false;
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
      joins = !keyword.starts_with('#') && std::ranges::count(kObjKeywordsOfNames, keyword) == 0;
    }
    if (joins) text.replace(at, 2, "  ");
    last = at + 1;
  }
}

}  // namespace

Model parseObj(const std::filesystem::path& file, std::string_view bytes) {
  if (needsNoDecoding(bytes) && bytes.find('\\') == std::string_view::npos)
    return ObjParser(file).parse(bytes);
  std::string text = decodeText(bytes);
  joinContinuedLines(text);
  return ObjParser(file).parse(text);
}

}  // namespace earshot
