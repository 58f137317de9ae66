#include "baker/tools/inspect/describe_audio.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/decode.h"
#include "baker/input/settings/source_reader.h"

namespace earshot {
namespace {

using AudioJson = nlohmann::ordered_json;

AudioJson namesAsJson(const char* const* names, uint32_t count) {
  AudioJson list = AudioJson::array();
  for (const char* name : std::span(names, count)) list.push_back(toUtf8(name));
  return list;
}

AudioJson layoutsAsJson(const api::Catalog& catalog) {
  AudioJson layouts = AudioJson::array();
  for (uint32_t index = 0; index < catalog.info().layout_count; ++index) {
    const EarshotBakedLayout layout = catalog.layout(index);
    layouts.push_back({{"name", toUtf8(layout.name)},
                       {"alias", toUtf8(layout.alias)},
                       {"channels", namesAsJson(layout.labels, layout.channel_count)},
                       {"zones", namesAsJson(layout.zones, layout.zone_count)}});
  }
  return layouts;
}

AudioJson hrtfAsJson(const api::Catalog& catalog) {
  const EarshotCatalogInfo info = catalog.info();
  if (!info.hrtf_credit) return nullptr;
  return {{"credit", toUtf8(info.hrtf_credit)}, {"taps", info.hrtf_taps}, {"filters", info.hrtf_filters}};
}

AudioJson sourcesAsJson(const api::Catalog& catalog) {
  constexpr std::array kShapes{"line", "area", "volume"};
  std::vector<std::string> models = derivedModelNames();
  models.insert(models.end(), {"point", "endless-line", "parameters", "table"});
  AudioJson sources = AudioJson::array();
  for (uint32_t index = 0; index < catalog.info().source_count; ++index) {
    const EarshotBakedSource source = catalog.source(index);
    sources.push_back({{"name", toUtf8(source.name)},
                       {"shape", kShapes[source.shape]},
                       {"channels", source.channel_count},
                       {"model", models[source.model]}});
  }
  return sources;
}

}  // namespace

void addAudioInfo(const api::Catalog& catalog, nlohmann::ordered_json& info) {
  info["layouts"] = layoutsAsJson(catalog);
  info["hrtf"] = hrtfAsJson(catalog);
  info["sources"] = sourcesAsJson(catalog);
}

std::string describeAudio(const api::Catalog& catalog, int labelWidth) {
  std::string text;
  const auto addLine = [&](const char* label, const std::string& value) {
    text += fmt::format("{:<{}}{}\n", label, labelWidth, value);
  };
  const auto field = [](const AudioJson& object, const char* key) { return object[key].get<std::string>(); };
  for (const AudioJson& layout : layoutsAsJson(catalog)) {
    const std::string name = field(layout, "name"), alias = field(layout, "alias");
    std::string line =
        fmt::format("{}, {} channels", alias.empty() ? name : fmt::format("{} ({})", alias, name),
                    layout["channels"].size());
    for (const AudioJson& zone : layout["zones"]) line += ", zone " + zone.get<std::string>();
    addLine("layout", line);
  }
  const AudioJson hrtf = hrtfAsJson(catalog);
  addLine("hrtf", hrtf.is_null() ? "none" : field(hrtf, "credit"));
  for (const AudioJson& source : sourcesAsJson(catalog)) {
    const int channels = source["channels"];
    addLine("source",
            fmt::format("{}: {}, {} channel{}, model {}", field(source, "name"), field(source, "shape"),
                        channels, channels == 1 ? "" : "s", field(source, "model")));
  }
  return text;
}

}  // namespace earshot
