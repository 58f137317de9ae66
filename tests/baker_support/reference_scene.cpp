#include "tests/baker_support/reference_scene.h"

#include <random>

#include <fmt/core.h>

#include "baker/base/support/read_file.h"
#include "runtime/core/boundary.h"
#include "tests/baker_support/measured_bake.h"

namespace earshot {
namespace {

Bytes bakeAsReference(const std::filesystem::path& folder) {
  const Workspace workspace;
  measureBake(workspace, sceneArguments(folder),
              {"--local-size", "0", "--device", "cpu", "-o", "scene.earshot"});
  return readFile(workspace.path("scene.earshot"));
}

}  // namespace

ReferenceScene::ReferenceScene(const std::filesystem::path& folder)
    : name(folder.filename()),
      file(bakeAsReference(folder)),
      scene(file),
      pairs(pairsIn(readPairTable(folder / "reference.csv"))) {}

std::vector<Vec3> ReferenceScene::pick(size_t count, EarshotVec3 Pair::*end) const {
  std::mt19937 random(count);
  std::vector<Vec3> points(count);
  for (Vec3& point : points) point = fromC(pairs[random() % pairs.size()].*end);
  return points;
}

std::vector<std::filesystem::path> referenceFolders(int argc, char** argv) {
  const std::filesystem::path scenes = std::filesystem::absolute(argc > 1 ? argv[1] : "../shared") / "scenes";
  std::vector<std::filesystem::path> folders;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(scenes, absent)) {
    if (exists(entry.path() / "reference.csv")) folders.push_back(entry.path());
  }
  std::ranges::sort(folders);
  if (folders.empty()) fmt::print("Skipped: there are no scenes with a reference in {}\n", scenes.string());
  return folders;
}

}  // namespace earshot
