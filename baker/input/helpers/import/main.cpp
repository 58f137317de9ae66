// earshot-import: reads one mesh file that needs a compiled library, and answers with its Model.
#include <algorithm>
#include <map>
#include <optional>

#include <assimp/DefaultIOSystem.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/scene.h>
#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/input/helpers/import/collada/collada_archive.h"
#include "baker/input/helpers/import/collada/collada_file.h"
#include "baker/input/helpers/import/convert_scene.h"
#include "baker/input/helpers/import/fbx/fbx_file.h"
#include "baker/input/helpers/import/gltf_codecs.h"
#include "baker/input/helpers/import/loss_log.h"
#include "baker/input/helpers/import/x3d/x3d_file.h"
#include "baker/input/import/read_model.h"

namespace earshot {
namespace {

/// Serves the prepared bytes in place of the file, and other files through SourceFiles.
class PreparedFileSystem : public Assimp::DefaultIOSystem {
 public:
  PreparedFileSystem(std::string name, std::string_view bytes, SourceFiles& files)
      : name_(std::move(name)), bytes_(bytes), files_(files) {}

  bool Exists(const char* name) const override {
    std::error_code absent;
    return name == name_ ||
           (std::filesystem::is_regular_file(name, absent) && !std::filesystem::is_empty(name));
  }

  Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
    if (!Exists(name)) return nullptr;
    if (name != name_ && !others_.contains(name)) others_[name] = withoutByteOrderMark(files_.read(name));
    const std::string_view bytes = name == name_ ? bytes_ : others_[name];
    return new Assimp::MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size());
  }

 private:
  std::string name_;
  std::string_view bytes_;
  SourceFiles& files_;
  std::map<std::string, std::string> others_;
};

void askOnlyForGeometry(Assimp::Importer& importer) {
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
}

/// Before triangulation, which trusts the indices.
void checkFaces(const aiScene& scene) {
  for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
    for (const aiFace& face : std::span(mesh->mFaces, mesh->mNumFaces)) {
      const auto isVertex = [&](unsigned index) { return index < mesh->mNumVertices; };
      if (std::ranges::all_of(std::span(face.mIndices, face.mNumIndices), isVertex)) continue;
      throw std::runtime_error("is damaged: a face names a vertex that does not exist");
    }
  }
}

[[noreturn]] void failAsAssimpDid(const Assimp::Importer& importer) {
  const std::string cause(trimmed(toUtf8(importer.GetErrorString())));
  if (cause.starts_with("No suitable reader")) {
    throw std::runtime_error(
        "is in no format that Earshot knows. Export it as glTF, FBX, OBJ, Collada, STL or PLY.");
  }
  throw std::runtime_error(fmt::format("cannot be imported ({}). Export it again, or as glTF.", cause));
}

/// Nothing for what is left to Assimp, such as IFC and the first version of glTF.
std::optional<Model> readWithoutAssimp(const std::filesystem::path& file, SourceFiles& files) try {
  const std::string format = formatOfLevelFile(file);
  if (format == ".fbx") return parseFbx(files.read(file));
  if (format == ".dae") return parseCollada(files.read(file));
  if (format == ".zae") {
    const std::string bytes = files.read(file);
    if (!bytes.starts_with("PK")) return parseCollada(bytes);
    checkUnpackedSize(bytes, files.allowance());
    return parseCollada(colladaInArchive(file));
  }
  if (format == ".x3d") return parseX3d(files.read(file));
  if (format != ".gltf") return std::nullopt;
  const auto readBeside = [&](const std::filesystem::path& name) {
    return files.read(file.parent_path() / name);
  };
  const auto unpack = [&](const MeshoptView& view) {
    files.allowance().grantFor(view.count * view.stride);
    return decodeMeshopt(view);
  };
  // This process has limits of its own.
  return parseGltf(files.read(file), {readBeside, unpack, decodeDraco, HUGE_VAL});
} catch (const GltfNeedsHelper&) {
  return std::nullopt;
}

}  // namespace

Bytes serveRequest(const std::filesystem::path& file, ByteSpan /*request*/, WorkAllowance& allowance) {
  SourceFiles files(allowance);
  if (std::optional<Model> model = readWithoutAssimp(file, files)) {
    model->filesRead = files.names();
    return encodeModel(*model);
  }
  const PreparedFile prepared = prepareFile(file, files);
  const std::string name = std::filesystem::path(file).replace_extension(prepared.format);

  // Never destroyed: the process ends with the answer, and freeing a scene face by face is slow.
  static auto* const importer = new Assimp::Importer;
  static auto* const losses = new LossLog;
  Assimp::DefaultLogger::set(losses);
  importer->SetIOHandler(new PreparedFileSystem(name, prepared.bytes, files));
  askOnlyForGeometry(*importer);

  const aiScene* scene = importer->ReadFile(name, 0);
  if (!scene || !scene->mRootNode) failAsAssimpDid(*importer);
  checkFaces(*scene);

  Model model = convertScene(*scene, prepared);
  model.filesRead = files.names();
  std::ranges::move(losses->warnings(), std::back_inserter(model.warnings));
  return encodeModel(model);
}

}  // namespace earshot
