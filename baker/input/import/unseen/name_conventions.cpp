#include "baker/input/import/unseen/name_conventions.h"

#include <algorithm>
#include <span>

#include "baker/base/text/names.h"
#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

using NameWords = std::vector<std::string>;

bool isDigitOfName(char c) { return c >= '0' && c <= '9'; }
bool isSmallLetter(char c) { return c >= 'a' && c <= 'z'; }
bool isCapital(char c) { return c >= 'A' && c <= 'Z'; }

/// Blender numbers a copy "Wall.001", and Unity "Wall (1)".
std::string_view withoutCopyNumber(std::string_view name) {
  const size_t mark = name.find_last_not_of("0123456789)");
  const bool isCopy = mark != name.npos && mark + 1 < name.size() && (name[mark] == '.' || name[mark] == '(');
  return isCopy ? name.substr(0, mark) : name;
}

/// "SM_BigWall01" gives sm, big, wall and 01. What stands before a colon is Maya's namespace, or the name of
/// the group that holds the thing.
NameWords wordsOfName(std::string_view name) {
  name = withoutCopyNumber(name.substr(name.find_last_of(":|") + 1));
  NameWords words;
  char last = ' ';
  const auto isPart = [](char c) {
    return isDigitOfName(c) || isSmallLetter(c) || isCapital(c) || static_cast<unsigned char>(c) >= 128;
  };
  for (const char c : name) {
    const bool begins =
        !isPart(last) || isDigitOfName(c) != isDigitOfName(last) || (isCapital(c) && isSmallLetter(last));
    if (isPart(c) && begins) words.emplace_back();
    if (isPart(c)) words.back() += isCapital(c) ? static_cast<char>(c - 'A' + 'a') : c;
    last = c;
  }
  return words;
}

/// The index of "lod" before a number, or the count of the words.
size_t placeOfLevel(std::span<const std::string> words) {
  for (size_t i = 0; i + 1 < words.size(); ++i) {
    if (words[i] == "lod" && words[i + 1].size() <= 2 && isDigitOfName(words[i + 1][0])) return i;
  }
  return words.size();
}

/// Exporters add the name of a mesh or a material after the level.
std::string stemOfWords(std::span<const std::string> words) {
  const size_t level = placeOfLevel(words);
  std::string stem;
  for (const std::string& word : level == 0 && !words.empty() ? words.subspan(2) : words.first(level))
    stem += (stem.empty() ? "" : " ") + word;
  return stem;
}

bool isOneOfWords(const std::string& word, std::initializer_list<std::string_view> known) {
  return std::find(known.begin(), known.end(), word) != known.end();
}

std::optional<ProxyName::Certainty> certaintyOfWord(const std::string& word, bool isFirst) {
  using Certainty = ProxyName::Certainty;
  if (isFirst && isOneOfWords(word, {"ucx", "ubx", "usp", "ucp", "mcdcx"})) return Certainty::kSure;
  if (isOneOfWords(word, {"colonly", "convcolonly", "occonly"})) return Certainty::kSure;
  if (isOneOfWords(word, {"collider", "colliders", "collision", "collisions", "navmesh"}))
    return Certainty::kLikely;
  if (isOneOfWords(word, {"col", "coll", "phys", "physics", "proxy", "hull"})) return Certainty::kPossible;
  return std::nullopt;
}

}  // namespace

std::string stemOfName(std::string_view name) { return stemOfWords(wordsOfName(name)); }

std::string stemOfVisibleName(std::string_view name) {
  NameWords words = wordsOfName(name);
  if (words.size() > 1 && isOneOfWords(words.back(), {"visual", "visuals", "vis", "render"}))
    words.pop_back();
  return stemOfWords(words);
}

std::optional<int> levelInName(std::string_view name) {
  const NameWords words = wordsOfName(name);
  const size_t place = placeOfLevel(words);
  return place == words.size() ? std::nullopt : wordAs<int>(words[place + 1]);
}

std::optional<ProxyName> proxyInName(std::string_view name) {
  // Godot shows "Wall-col", and gives it a collision shape besides.
  if (lowerCase(withoutCopyNumber(name)).ends_with("-col")) return std::nullopt;
  const NameWords words = wordsOfName(name);
  std::optional<ProxyName> surest;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::optional<ProxyName::Certainty> certainty = certaintyOfWord(words[i], i == 0);
    if (!certainty || (surest && surest->certainty >= *certainty)) continue;
    std::span<const std::string> rest = i == 0 ? std::span(words).subspan(1) : std::span(words).first(i);
    ProxyName proxy{*certainty, {stemOfWords(rest)}};
    // Unreal numbers the hulls of one mesh, and Unity's habit names the shape.
    if (rest.size() > 1 &&
        (isDigitOfName(rest.back()[0]) || isOneOfWords(rest.back(), {"box", "mesh", "convex"})))
      proxy.stems.push_back(stemOfWords(rest.first(rest.size() - 1)));
    surest = std::move(proxy);
  }
  return surest;
}

bool asksNotToBeImported(std::string_view name) {
  const NameWords words = wordsOfName(name);
  return words.size() > 1 && words.back() == "noimp";
}

}  // namespace earshot
