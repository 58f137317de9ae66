// Reads glTF 2 with no compiled library. Assimp knows neither instancing, meshopt compression nor hidden
// nodes, misreads quantized positions, leaves skins unposed, and refuses a file for a fault in a texture.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <stdexcept>

#include "baker/input/import/model.h"

namespace earshot {

struct MeshoptView {
  std::string_view packed;
  size_t count = 0, stride = 0;
  std::string mode, filter;
};

struct DracoMesh {
  std::vector<uint32_t> corners;
  std::map<uint32_t, std::vector<float>> attributes;  ///< By their ids; whole numbers are not scaled.
};

/// What the reader needs from outside. The decoders may be absent.
struct GltfHost {
  /// Takes a path from the file's folder. Throws UserError.
  std::function<std::string(const std::filesystem::path&)> readBeside;
  std::function<std::string(const MeshoptView&)> decodeMeshopt;
  std::function<DracoMesh(std::string_view)> decodeDraco;
  double patience = 1;  ///< Multiplies the memory that a file may take.
};

/// The file is of version 1, or needs a decoder that the host lacks.
class GltfNeedsHelper : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The default scene of a .gltf or .glb file, without Model::filesRead. Throws std::runtime_error with the
/// cause.
Model parseGltf(std::string_view bytes, const GltfHost& host);

/// What the default scene's extras say, without a look at the geometry. A damaged file says nothing.
ChoicesText gltfSceneChoices(std::string_view bytes);

}  // namespace earshot
