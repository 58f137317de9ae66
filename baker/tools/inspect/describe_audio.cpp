#include "baker/tools/inspect/describe_audio.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/decode.h"
#include "baker/input/settings/source_reader.h"
#include "formats/gain_table.h"
#include "formats/hrtf.h"

namespace earshot {
namespace {

using AudioJson = nlohmann::ordered_json;

std::string audioText(const String& text) { return toUtf8(std::string(text)); }

AudioJson layoutsAsJson(const ChunkStore& chunks) {
  AudioJson layouts = AudioJson::array();
  for (const Chunk& chunk : chunks.ofType(kGainTableChunk)) {
    const BakedLayout baked = decodeBakedLayout(chunk.payload, heapMemory());
    if (!baked.zone.empty() && !layouts.empty()) {
      layouts.back()["zones"].push_back(audioText(baked.zone));
      continue;
    }
    AudioJson channels = AudioJson::array();
    for (const Loudspeaker& speaker : baked.layout.speakers) channels.push_back(audioText(speaker.label));
    layouts.push_back({{"name", audioText(baked.layout.name)},
                       {"alias", audioText(baked.layout.alias)},
                       {"channels", channels},
                       {"zones", AudioJson::array()}});
  }
  return layouts;
}

AudioJson hrtfAsJson(const ChunkStore& chunks) {
  if (chunks.ofType(kHrtfChunk).empty()) return nullptr;
  const Hrtf hrtf = decodeHrtf(chunks.ofType(kHrtfChunk)[0].payload, heapMemory());
  return {{"credit", audioText(hrtf.credit)}, {"taps", hrtf.taps}, {"filters", hrtf.filterCount()}};
}

AudioJson sourcesAsJson(const ChunkStore& chunks) {
  constexpr std::array kShapes{"line", "area", "volume"};
  std::vector<std::string> models = derivedModelNames();
  models.insert(models.end(), {"point", "endless-line", "parameters", "table"});
  AudioJson sources = AudioJson::array();
  for (const Chunk& chunk : chunks.ofType(kSourceChunk)) {
    const ExtendedSource source = decodeExtendedSource(chunk.payload, heapMemory());
    sources.push_back({{"name", audioText(source.name)},
                       {"shape", kShapes[static_cast<size_t>(source.shape)]},
                       {"channels", source.channels},
                       {"model", models[static_cast<size_t>(source.law.model)]}});
  }
  return sources;
}

}  // namespace

void addAudioInfo(const ChunkStore& chunks, nlohmann::ordered_json& info) {
  info["layouts"] = layoutsAsJson(chunks);
  info["hrtf"] = hrtfAsJson(chunks);
  info["sources"] = sourcesAsJson(chunks);
}

std::string describeAudio(const ChunkStore& chunks, int labelWidth) {
  std::string text;
  const auto addLine = [&](const char* label, const std::string& value) {
    text += fmt::format("{:<{}}{}\n", label, labelWidth, value);
  };
  const auto field = [](const AudioJson& object, const char* key) { return object[key].get<std::string>(); };
  for (const AudioJson& layout : layoutsAsJson(chunks)) {
    const std::string name = field(layout, "name"), alias = field(layout, "alias");
    std::string line =
        fmt::format("{}, {} channels", alias.empty() ? name : fmt::format("{} ({})", alias, name),
                    layout["channels"].size());
    for (const AudioJson& zone : layout["zones"]) line += ", zone " + zone.get<std::string>();
    addLine("layout", line);
  }
  const AudioJson hrtf = hrtfAsJson(chunks);
  addLine("hrtf", hrtf.is_null() ? "none" : field(hrtf, "credit"));
  for (const AudioJson& source : sourcesAsJson(chunks)) {
    const int channels = source["channels"];
    addLine("source",
            fmt::format("{}: {}, {} channel{}, model {}", field(source, "name"), field(source, "shape"),
                        channels, channels == 1 ? "" : "s", field(source, "model")));
  }
  return text;
}

}  // namespace earshot
