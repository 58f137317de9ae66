#include "baker/audio/bake_audio.h"

#include <fmt/core.h>

#include "baker/audio/hrtf/built_in_hrtf.h"
#include "baker/audio/hrtf/compact_hrtf.h"
#include "baker/audio/sources/fit_mesh.h"
#include "baker/audio/tables/layout_tables.h"
#include "baker/base/support/user_error.h"
#include "baker/input/layouts/layout_file.h"

namespace earshot {
namespace {

void addLayoutChunks(const AudioSettings& settings, BakedAudio& baked) {
  std::vector<Layout> layouts;
  for (const std::string& choice : settings.layouts) {
    const Layout layout = findLayout(choice);
    const bool isFile = namesLayoutFile(choice);
    if (isFile && std::ranges::count(baked.inputs, std::filesystem::path(choice)) > 0) continue;
    if (isFile) baked.inputs.emplace_back(choice);
    const auto namesake = std::ranges::find_if(layouts, [&](const Layout& earlier) {
      return earlier.isCalled(layout.name) || layout.isCalled(earlier.name);
    });
    if (namesake != layouts.end()) {
      // Only standard layouts have an alias, and asking for one twice does no harm.
      if (!isFile && !namesake->alias.empty()) continue;
      throw UserError(
          fmt::format("{}: an earlier layout is also called \"{}\"; rename one", choice, namesake->name));
    }
    for (Chunk& chunk : bakeLayoutTables(layout, static_cast<int>(layouts.size()), settings.zones)) {
      baked.chunks.push_back(std::move(chunk));
    }
    layouts.push_back(layout);
  }
}

ExtendedSource withGeometry(const SourceSettings& settings, std::span<const NamedMesh> meshes) {
  if (settings.mesh.empty()) return settings.source;
  const auto mesh = std::ranges::find(meshes, settings.mesh, &NamedMesh::pattern);
  if (mesh == meshes.end() || mesh->triangles.empty()) {
    throw UserError(fmt::format("source \"{}\": nothing in the level is named \"{}\"", settings.source.name,
                                settings.mesh));
  }
  ExtendedSource source = fitToMesh(settings.source, mesh->triangles);
  if (const char* fault = findFault(source))
    throw UserError(fmt::format("source \"{}\": {}", source.name, fault));
  return source;
}

}  // namespace

BakedAudio bakeAudio(const AudioSettings& settings, std::span<const NamedMesh> meshes) {
  BakedAudio baked;
  addLayoutChunks(settings, baked);
  if (settings.hrtf && settings.sofaFile.empty()) {
    baked.chunks.push_back({{kHrtfChunk}, 0, Bytes(builtInHrtf().begin(), builtInHrtf().end())});
  } else if (settings.hrtf) {
    baked.chunks.push_back(encodeHrtf(compactHrtf(readSofaFile(settings.sofaFile))));
    baked.inputs.push_back(settings.sofaFile);
  }
  for (int index = 0; const SourceSettings& source : settings.sources) {
    baked.chunks.push_back(encodeExtendedSource(withGeometry(source, meshes), index++));
  }
  return baked;
}

}  // namespace earshot
