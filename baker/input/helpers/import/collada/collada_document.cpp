#include "baker/input/helpers/import/collada/collada_document.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/number.h"
#include "baker/base/text/scanning.h"
#include "baker/input/import/uri.h"

namespace earshot {
namespace {

/// A comment may split an element's text.
template <class Take>
void forEachColladaWord(pugi::xml_node element, const Take& take) {
  for (const pugi::xml_node part : element.children()) {
    std::string_view rest = part.value();
    for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest)) take(word);
  }
}

[[noreturn]] void refuseColladaWord(pugi::xml_node element, std::string_view word) {
  throw std::runtime_error(fmt::format("is damaged: <{}> holds \"{}\" in place of a number", element.name(),
                                       toUtf8(std::string(word.substr(0, 20)))));
}

}  // namespace

void requireOfCollada(bool holds, const char* fault) {
  if (!holds) throw std::runtime_error(fmt::format("is damaged: {}", fault));
}

std::vector<double> colladaNumbers(pugi::xml_node element) {
  std::vector<double> numbers;
  forEachColladaWord(element, [&](std::string_view word) {
    std::optional<double> number = wordAs<double>(word);
    if (!number) number = parseNumber(word, ',');
    if (!number) refuseColladaWord(element, word);
    numbers.push_back(*number);
  });
  return numbers;
}

std::vector<int64_t> colladaIntegers(pugi::xml_node element) {
  std::vector<int64_t> integers;
  forEachColladaWord(element, [&](std::string_view word) {
    const std::optional<int64_t> integer = wordAs<int64_t>(word);
    if (!integer) refuseColladaWord(element, word);
    integers.push_back(*integer);
  });
  return integers;
}

std::vector<std::string> colladaWords(pugi::xml_node element) {
  std::vector<std::string> words;
  forEachColladaWord(element, [&](std::string_view word) { words.emplace_back(word); });
  return words;
}

std::string colladaName(pugi::xml_node element) {
  for (const char* key : {"name", "id", "sid"}) {
    if (*element.attribute(key).value()) return element.attribute(key).value();
  }
  return "";
}

ColladaDocument::ColladaDocument(std::string_view bytes) {
  const std::string text = decodeText(bytes);
  const pugi::xml_parse_result parsed =
      xml_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    const auto line = 1 + std::ranges::count(std::string_view(text).substr(0, parsed.offset), '\n');
    throw std::runtime_error(
        fmt::format("is cut short, or is not Collada: line {}: {}", line, parsed.description()));
  }
  if (!root()) throw std::runtime_error("is not Collada: it has no <COLLADA> element");
  root().find_node([&](pugi::xml_node element) {
    if (const pugi::xml_attribute id = element.attribute("id"))
      elements_.try_emplace({element.name(), id.value()}, element);
    return false;
  });
}

pugi::xml_node ColladaDocument::find(const char* element, std::string_view url) const {
  url.remove_prefix(url.starts_with('#') ? 1 : 0);
  const std::string plain = withoutPercentEscapes(url);
  auto found = elements_.find({element, url});
  if (found == elements_.end()) found = elements_.find({element, plain});
  return found == elements_.end() ? pugi::xml_node() : found->second;
}

pugi::xml_node ColladaDocument::follow(std::initializer_list<const char*> elements, std::string_view url) {
  for (const char* element : elements) {
    if (const pugi::xml_node found = find(element, url)) return found;
  }
  warn(fmt::format(R"(the {} "{}" is {}, and is left out. Export the level as one file.)", *elements.begin(),
                   url, url.starts_with('#') ? "missing" : "in another file"));
  return {};
}

pugi::xml_node ColladaDocument::sourceOf(pugi::xml_node holder, const char* semantic) const {
  return find("source",
              holder.find_child_by_attribute("input", "semantic", semantic).attribute("source").value());
}

std::vector<double> ColladaDocument::numbersOfSource(pugi::xml_node source, size_t width) const {
  const pugi::xml_node accessor = source.child("technique_common").child("accessor");
  pugi::xml_node array = find("float_array", accessor.attribute("source").value());
  // Some exporters give several arrays one id.
  if (!array ||
      std::string_view(array.attribute("id").value()) == source.child("float_array").attribute("id").value())
    array = source.child(source.child("int_array") ? "int_array" : "float_array");
  const std::vector<double> stored = colladaNumbers(array);

  // A parameter with no name is skipped. A matrix is one parameter.
  std::vector<size_t> places;
  size_t next = 0;
  for (const pugi::xml_node parameter : accessor.children("param")) {
    if (*parameter.attribute("name").value()) places.push_back(next);
    ++next;
  }
  const size_t stride = std::max<size_t>(accessor.attribute("stride").as_uint(width), 1);
  if (places.size() < width) {
    places.clear();
    while (places.size() < std::min(width, stride)) places.push_back(places.size());
  }
  places.resize(std::min(places.size(), width));
  const size_t offset = accessor.attribute("offset").as_uint();
  const size_t held =
      stored.size() > offset + places.back() ? (stored.size() - offset - places.back() - 1) / stride + 1 : 0;
  std::vector<double> numbers(held * width);
  for (size_t i = 0; i < held; ++i) {
    for (size_t part = 0; part < places.size(); ++part)
      numbers[i * width + part] = stored[offset + i * stride + places[part]];
  }
  return numbers;
}

std::vector<std::string> ColladaDocument::warnings() const {
  constexpr size_t kMostWarnings = 10;
  std::vector<std::string> lines(warnings_.begin(), warnings_.end());
  if (lines.size() <= kMostWarnings) return lines;
  lines.resize(kMostWarnings);
  lines.push_back(fmt::format("and {} more such messages", warnings_.size() - kMostWarnings));
  return lines;
}

}  // namespace earshot
