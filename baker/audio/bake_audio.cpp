#include "baker/audio/bake_audio.h"

#include <fmt/core.h>

#include "baker/audio/hrtf/built_in_hrtf.h"
#include "baker/audio/sources/fit_mesh.h"
#include "baker/audio/tables/layout_tables.h"
#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"
#include "baker/input/layouts/layout_file.h"
#include "formats/format_error.h"
#include "formats/hrtf.h"

namespace earshot {
namespace {

void addLayoutChunks(const AudioSettings& settings, BakedAudio& baked) {
  std::vector<Layout> layouts;
  for (const std::string& choice : settings.layouts) {
    const Layout layout = findLayout(choice, *settings.files);
    const bool isFile = namesLayoutFile(choice, *settings.files);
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

Chunk hrtfOfBakedFile(const std::filesystem::path& file, ByteSpan bytes) {
  try {
    for (const ChunkEntry& entry : readDirectory(bytes, bytes.size(), heapMemory())) {
      if (entry.id.type != kHrtfChunk) continue;
      const ByteSpan payload = chunkPayload(bytes, entry);
      decodeHrtf(payload, heapMemory());
      return {{kHrtfChunk}, 0, Bytes(payload.begin(), payload.end())};
    }
  } catch (const FormatError& fault) {
    throw UserError(file, fault.what());
  }
  throw UserError(file, "it holds no HRTF");
}

}  // namespace

BakedAudio bakeAudio(const AudioSettings& settings, std::span<const NamedMesh> meshes,
                     const SofaReader& readSofa) {
  BakedAudio baked;
  addLayoutChunks(settings, baked);
  if (settings.hrtf && settings.sofaFile.empty()) {
    baked.chunks.push_back({{kHrtfChunk}, 0, Bytes(builtInHrtf().begin(), builtInHrtf().end())});
  } else if (settings.hrtf) {
    const std::filesystem::path& file = settings.sofaFile;
    const bool isBaked = lowerCase(file.extension().string()) == ".earshot";
    baked.chunks.push_back(isBaked ? hrtfOfBakedFile(file, settings.files->read(file)) : readSofa(file));
    baked.inputs.push_back(file);
  }
  for (int index = 0; const SourceSettings& source : settings.sources) {
    baked.chunks.push_back(encodeExtendedSource(withGeometry(source, meshes), index++));
  }
  return baked;
}

}  // namespace earshot
