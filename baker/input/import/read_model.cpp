#include "baker/input/import/read_model.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include <fmt/core.h>

#include "baker/base/support/helper_program.h"
#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/input/import/gltf/gltf_file.h"
#include "baker/input/import/obj_file.h"
#include "baker/input/import/ply_file.h"

namespace earshot {
namespace {

struct ForeignFormat {
  std::string_view extensions;  ///< Each is followed by a space.
  std::string_view signature;
  std::string_view name, cure;
};

constexpr std::string_view kExportFromTool = "Export the level from that program as glTF or FBX.";
constexpr ForeignFormat kForeignFormats[] = {
    {".usd .usdc .usdz ", "PXR-USDC", "a USD file", "Import it into Blender and export it as glTF."},
    {".usda ", "#usda", "a USD file", "Import it into Blender and export it as glTF."},
    {".abc ", "Ogawa", "an Alembic file", "Import it into Blender and export it as glTF."},
    {".unity .prefab .unitypackage ", "", "a Unity asset", "Export it with Unity's FBX Exporter or glTFast."},
    {".umap .uasset ", "", "an Unreal asset", "Export it with File > Export All, as glTF or FBX."},
    {".tscn .scn .escn ", "", "a Godot scene", "Export it with Scene > Export As > glTF 2.0 Scene."},
    {".max .ma .mb .skp .3dm .rvt .dwg .hip ", "", "a modelling program's own file", kExportFromTool},
    {".step .stp .iges .igs .jt ", "", "a CAD file",
     "Mesh it in a CAD program and export it as glTF or STL."},
    {".ifcxml ", "", "IFC as XML", "Export it as IFC2X3 text, or convert it: IfcConvert FILE level.glb"},
    {".nvdb ", "NanoVDB", "a NanoVDB file", "Convert it with nanovdb_convert FILE level.vdb"},
    {".gz .7z .rar .tar .xz .zst ", "", "an archive", "Unpack it first."},
    {".earshot ", "", "a baked level", "Give the mesh that it was baked from."},
    {".toml ", "", "a settings file", "Give it with --settings."}};

std::string firstBytesOf(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw UserError(file, fmt::format("cannot be read: {}", std::strerror(errno)));
  std::string head(64, '\0');
  head.resize(stream.read(head.data(), std::ssize(head)).gcount());
  return head;
}

/// What is left of an object that was scaled to nothing before its vertices were written. A mesh of nothing
/// else keeps one, so that the bake can name it.
void dropPointTriangles(ModelMesh& mesh) {
  const std::vector<Vec3f>& at = mesh.vertices;
  const auto isPoint = [&](const auto& corners) {
    return at[corners[0]] == at[corners[1]] && at[corners[0]] == at[corners[2]];
  };
  if (std::all_of(mesh.triangles.begin(), mesh.triangles.end(), isPoint)) {
    mesh.triangles.resize(std::min<size_t>(mesh.triangles.size(), 1));
  } else if (std::erase_if(mesh.triangles, isPoint) > 0) {
    MeshBuilder().takeUsedVertices(std::exchange(mesh.vertices, {}), mesh);
  }
}

std::optional<Model> readWithoutHelper(const std::filesystem::path& file, double patience) try {
  const std::string format = formatOfLevelFile(file);
  if (format == ".obj") return parseObj(file, readLevelFile(file));
  if (format != ".gltf" && format != ".ply") return std::nullopt;
  std::vector<std::string> filesRead{file.string()};
  const auto readBeside = [&](const std::filesystem::path& name) {
    filesRead.push_back((file.parent_path() / name).string());
    return readLevelFile(file.parent_path() / name);
  };
  const std::string bytes = readLevelFile(file);
  Model model =
      format == ".ply" ? parsePly(bytes) : parseGltf(bytes, {.readBeside = readBeside, .patience = patience});
  model.filesRead = std::move(filesRead);
  return model;
} catch (const GltfNeedsHelper&) {
  return std::nullopt;
} catch (const UserError&) {
  throw;
} catch (const std::runtime_error& fault) {
  throw UserError(file, fault.what());
}

}  // namespace

std::string formatOfLevelFile(const std::filesystem::path& file) {
  const std::string head = firstBytesOf(file), extension = lowerCase(file.extension().string());
  if (head.starts_with("Kaydara FBX Binary")) return ".fbx";
  if (head.starts_with("ply\n") || head.starts_with("ply\r")) return ".ply";
  return head.starts_with("glTF") || extension == ".glb" || extension == ".vrm" ? ".gltf" : extension;
}

std::string readLevelFile(const std::filesystem::path& file) {
  requireReadableLevelFile(file);
  std::string bytes(std::filesystem::file_size(file), '\0');
  if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes)))
    throw UserError(file, "cannot be read to its end");
  return bytes;
}

void requireReadableLevelFile(const std::filesystem::path& file) {
  std::error_code fault;
  const std::filesystem::file_status status = std::filesystem::status(file, fault);
  if (fault) throw UserError(file, "cannot be read: " + fault.message());
  if (is_directory(status)) throw UserError(file, "is a folder. Name the mesh files in it.");
  if (!is_regular_file(status))
    throw UserError(file, "is a pipe or a device. Save the mesh to a file first.");

  const std::string head = firstBytesOf(file);
  if (head.empty()) throw UserError(file, "is empty");
  refuseLfsPointer(file, head);

  const std::string extension = lowerCase(file.extension().string()) + ' ';
  for (const ForeignFormat& format : kForeignFormats) {
    const bool byName = file.has_extension() && format.extensions.find(extension) != std::string_view::npos;
    if (byName || (!format.signature.empty() && head.starts_with(format.signature))) {
      throw UserError(
          file, fmt::format("is {}, which Earshot cannot read as a level. {}", format.name, format.cure));
    }
  }
}

Model readModel(const std::filesystem::path& file, double patience) {
  std::optional<Model> model = readWithoutHelper(file, patience);
  if (!model) model = decodeModel(runHelper("earshot-import", file, patience));
  for (ModelMesh& mesh : model->meshes) dropPointTriangles(mesh);
  return std::move(*model);
}

}  // namespace earshot
