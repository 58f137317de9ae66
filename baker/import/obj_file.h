// Assimp skips an indented line of an OBJ file, and a vertex such as "v .5 0 0" or one with a comment, which
// shifts every later index. It also forgets an object's name at its first group. So the statements are taken
// apart here, and Assimp is given a clean copy.
#pragma once

#include <filesystem>
#include <optional>

#include "baker/import/model.h"

namespace earshot {

struct ObjFaces {
  std::vector<uint32_t> corners;  ///< Indices into ObjFile::vertices, face after face.
  std::vector<uint32_t> sizes;    ///< Each at least 3.
};

struct ObjFile {
  Model model;  ///< Complete but for its meshes' vertices and triangles.
  std::vector<Vec3f> vertices;
  std::vector<ObjFaces> faces;  ///< For each of the model's meshes.
};

/// Throws UserError, which names the line.
ObjFile parseObj(const std::filesystem::path& file, std::string_view bytes);

/// Nothing if a face is not convex. Otherwise there is no work left for Assimp, whose OBJ reader alone would
/// take longer than a whole rebake.
std::optional<Model> modelOfConvexFaces(ObjFile obj);

}  // namespace earshot
