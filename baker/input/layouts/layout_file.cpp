#include "baker/input/layouts/layout_file.h"

#include <functional>
#include <sstream>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/csv_table.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/toml_value.h"
#include "baker/input/layouts/layout_columns.h"
#include "baker/input/layouts/place_speakers.h"
#include "baker/input/layouts/standard_layouts.h"

namespace earshot {
namespace {

/// Throws the error for one loudspeaker of a file.
using RefuseSpeaker = std::function<void(size_t index, const std::string& cause)>;

bool hasLfeLabel(std::string_view label) { return lowerCase(label).starts_with("lfe"); }

/// Of ASCII, or U+0080 to U+009F.
bool hasControlCharacter(std::string_view text) {
  for (uint8_t previous = 0; const uint8_t byte : text) {
    if (byte < ' ' || byte == 0x7F || (previous == 0xC2 && byte < 0xA0)) return true;
    previous = byte;
  }
  return false;
}

const char* findSpeakerFault(const GivenSpeaker& speaker) {
  if (speaker.label.empty()) return "a loudspeaker needs a label";
  if (hasControlCharacter(speaker.label)) return "the label has a line break or another control character";
  if (sameName(speaker.label, "total"))
    return "this is a spreadsheet's total, not a loudspeaker; remove the row";
  if (!speaker.angles && !speaker.position && !speaker.lfe)
    return "a loudspeaker needs an azimuth or a position";
  if (speaker.angles && std::abs(speaker.angles->azimuth) > 360) return "the azimuth is outside -360 to 360";
  if (speaker.angles && std::abs(speaker.angles->elevation) > 90) return "the elevation is outside -90 to 90";
  if (speaker.distance < 0 || speaker.distance > 1000) return "the distance is outside 0 to 1000 m";
  const Vec3 at = speaker.position.value_or(kAhead);
  if (std::max({std::abs(at.x), std::abs(at.y), std::abs(at.z)}) > 1) {
    return "the position is outside the room cube, which runs from -1 to 1";
  }
  return at == Vec3{} && !speaker.angles ? "a loudspeaker at the room's centre needs an azimuth" : nullptr;
}

Layout assembleLayout(const std::filesystem::path& file, const std::vector<GivenSpeaker>& given,
                      const RefuseSpeaker& refuse) {
  if (given.size() > kMaxChannels)
    refuse(kMaxChannels, fmt::format("a layout has at most {} channels", kMaxChannels));
  for (size_t i = 0; i < given.size(); ++i) {
    if (const char* fault = findSpeakerFault(given[i])) refuse(i, fault);
    for (size_t k = 0; k < i; ++k) {
      if (sameName(given[i].label, given[k].label))
        refuse(i, fmt::format("\"{}\" is there twice", given[i].label));
    }
  }
  Layout layout;
  layout.name = file.stem().string();
  layout.speakers = placeSpeakers(given);
  if (const auto index = findCoincidence(layout.speakers)) {
    refuse(*index, fmt::format("\"{}\" stands where an earlier loudspeaker does", given[*index].label));
  }
  if (layout.panned() == 0) throw UserError(file, "it lists no loudspeaker to pan to");
  return layout;
}

Layout readTomlLayout(const std::filesystem::path& file, const InputFiles& files) {
  const TomlValue root = TomlValue::read(file, files);
  const std::optional<TomlValue> name = root.find("name");
  const std::vector<TomlValue> items = root.list("speaker");
  std::vector<GivenSpeaker> given;
  for (const TomlValue& item : items) {
    GivenSpeaker& speaker = given.emplace_back();
    speaker.label = trimmed(item.at("label").text());
    const std::optional<TomlValue> elevation = item.find("elevation"), lfe = item.find("lfe");
    if (item.find("azimuth") || elevation) {
      speaker.angles = {item.at("azimuth").number(), elevation ? elevation->number() : 0};
    }
    if (const auto position = item.find("position")) speaker.position = position->vec3();
    if (const auto range = item.find("distance")) speaker.distance = range->number();
    speaker.lfe = lfe ? lfe->boolean() : hasLfeLabel(speaker.label);
  }
  root.refuseUnknownKeys();
  Layout layout =
      assembleLayout(file, given, [&](size_t i, const std::string& cause) { items[i].fail(cause); });
  if (name) layout.name = trimmed(name->text());
  if (name && layout.name.empty()) name->fail("the name is empty");
  if (name && hasControlCharacter(layout.name)) name->fail("the name has a control character");
  return layout;
}

bool readLfeCell(const CsvTable& table, size_t row) {
  const std::string cell = lowerCase(table.text(row, "lfe"));
  if (cell.empty()) return hasLfeLabel(table.text(row, "label"));
  if (cell == "true" || cell == "yes" || cell == "1") return true;
  if (cell == "false" || cell == "no" || cell == "0") return false;
  table.fail(row, "lfe", fmt::format("\"{}\" is neither yes nor no", cell));
}

Layout readCsvLayout(const std::filesystem::path& file, const InputFiles& files) {
  const CsvTable table(file, readTextFile(file, TextUse::kNames, files), {"label"});
  const LayoutColumns columns = findLayoutColumns(table, file);
  std::vector<GivenSpeaker> given(table.rowCount());
  for (size_t row = 0; row < given.size(); ++row) {
    GivenSpeaker& speaker = given[row];
    const auto has = [&](std::string_view column) { return !table.text(row, column).empty(); };
    speaker.label = table.text(row, "label");
    if (has(columns.azimuth) || has(columns.elevation)) {
      speaker.angles = {table.number(row, columns.azimuth),
                        table.optionalNumber(row, columns.elevation).value_or(0)};
    }
    if (has("x") || has("y") || has("z")) {
      speaker.position = {table.number(row, "x"), table.number(row, "y"), table.number(row, "z")};
    }
    speaker.distance = table.optionalNumber(row, columns.distance).value_or(0);
    speaker.lfe = readLfeCell(table, row);
  }
  return assembleLayout(file, given,
                        [&](size_t row, const std::string& cause) { table.fail(row, "label", cause); });
}

}  // namespace

Layout readLayoutFile(const std::filesystem::path& file, const InputFiles& files) {
  return lowerCase(file.extension().string()) == ".toml" ? readTomlLayout(file, files)
                                                         : readCsvLayout(file, files);
}

bool namesLayoutFile(const std::string& nameOrFile, const InputFiles& files) {
  if (findStandardLayout(nameOrFile)) return false;
  const std::string extension = lowerCase(std::filesystem::path(nameOrFile).extension().string());
  return nameOrFile.find_first_of("/\\") != std::string::npos || extension == ".toml" ||
         extension == ".csv" || extension == ".tsv" || extension == ".txt" ||
         files.has(pathOfText(nameOrFile));
}

std::vector<std::string> splitLayoutLists(const std::vector<std::string>& values) {
  const auto isLayout = [](const std::string& name) {
    return findStandardLayout(name) || diskFiles().has(name);
  };
  std::vector<std::string> layouts;
  for (const std::string& value : values) {
    std::vector<std::string> parts;
    std::istringstream list(value);
    for (std::string part; std::getline(list, part, ',');) parts.emplace_back(trimmed(part));
    if (isLayout(value) || std::ranges::none_of(parts, isLayout)) parts = {value};
    layouts.insert(layouts.end(), parts.begin(), parts.end());
  }
  return layouts;
}

Layout findLayout(const std::string& nameOrFile, const InputFiles& files) {
  if (std::optional<Layout> standard = findStandardLayout(nameOrFile)) return std::move(*standard);
  if (namesLayoutFile(nameOrFile, files)) return readLayoutFile(pathOfText(nameOrFile), files);
  if (sameName(nameOrFile, "binaural") || lowerCase(nameOrFile).starts_with("ambix")) {
    throw UserError(fmt::format("\"{}\" needs no layout: a default bake renders it", nameOrFile));
  }
  std::vector<std::string> names;
  for (const Layout& layout : standardLayouts())
    names.push_back(fmt::format("{} ({})", layout.alias, layout.name));
  throw UserError(fmt::format("no layout is called \"{}\". Give a .toml or .csv layout file, or one of {}",
                              nameOrFile, listedInProse(names, "or")));
}

std::string bakedLayoutName(const std::string& nameOrFile) {
  if (nameOrFile == "2.0") return "stereo";
  return namesLayoutFile(nameOrFile) ? std::string(readLayoutFile(nameOrFile).name) : nameOrFile;
}

}  // namespace earshot
