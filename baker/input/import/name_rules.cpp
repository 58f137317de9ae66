#include "baker/input/import/name_rules.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/base/text/names.h"

namespace earshot {
namespace {

template <class T>
std::optional<T> lesserIfAny(std::optional<T> a, std::optional<T> b) {
  return a && b ? std::min(a, b) : a ? a : b;
}

}  // namespace

void NameVerdict::join(const NameVerdict& other) {
  isDoor |= other.isDoor;
  isMover |= other.isMover;
  occluder = lesserIfAny(occluder, other.occluder);
  materialRule = lesserIfAny(materialRule, other.materialRule);
  inherit(other);
}

void NameVerdict::inherit(const NameVerdict& ancestor) {
  isIgnored |= ancestor.isIgnored;
  isKept |= ancestor.isKept;
  if (!chosenOccluder) chosenOccluder = ancestor.chosenOccluder;
  if (!chosenMaterial) chosenMaterial = ancestor.chosenMaterial;
  if (!occluder) occluder = ancestor.occluder;
  if (!materialRule) materialRule = ancestor.materialRule;
  namedMeshes.insert(ancestor.namedMeshes.begin(), ancestor.namedMeshes.end());
}

NameRules::NameRules(const BakeSettings& settings) {
  const auto add = [&](const char* key, const std::vector<std::string>& patterns,
                       const NameVerdict& verdict) {
    for (const std::string& pattern : patterns) rules_.push_back({key, pattern, verdict});
  };
  add("ignore", settings.ignore, {.isIgnored = true});
  add("keep", settings.keep, {.isKept = true});
  add("doors", settings.doors, {.isDoor = true, .isMover = true});
  add("movers", settings.movers, {.isMover = true});
  add("local", settings.local, {.occluder = Occluder::kLocal});
  add("global", settings.global, {.occluder = Occluder::kGlobal});
  for (size_t i = 0; i < settings.materials.size(); ++i) {
    add("material", settings.materials[i].match, {.materialRule = i});
  }
  const std::vector<std::string> wanted = settings.audio.meshPatterns();
  for (size_t i = 0; i < wanted.size(); ++i) add("source", {wanted[i]}, {.namedMeshes = {i}});
}

const NameVerdict& NameRules::judge(const std::string& name, bool isNode) {
  const auto [known, isNew] = (isNode ? nodeNames_ : otherNames_).try_emplace(rules_.empty() ? "" : name);
  if (!isNew || name.empty()) return known->second;
  for (Rule& rule : rules_) {
    if ((rule.verdict.isMover && !isNode) || !matchesGlob(rule.pattern, name)) continue;
    rule.wasMatched = true;
    known->second.join(rule.verdict);
  }
  return known->second;
}

std::vector<std::string> NameRules::unusedPatternWarnings() const {
  std::vector<std::string> warnings;
  for (const Rule& rule : rules_) {
    if (rule.wasMatched) continue;
    std::vector<std::string> names;
    for (const auto& known : nodeNames_) names.push_back(known.first);
    for (const auto& known : otherNames_) {
      if (!rule.verdict.isMover) names.push_back(known.first);
    }
    std::erase(names, "");
    std::ranges::sort(names);
    warnings.push_back(fmt::format("the {} pattern \"{}\" matches no {}.{}", rule.key, rule.pattern,
                                   rule.verdict.isMover ? "node" : "node, mesh or material",
                                   didYouMean(rule.pattern, names)));
  }
  return warnings;
}

}  // namespace earshot
