#pragma once

#include <set>
#include <unordered_map>

#include "baker/input/settings/settings.h"

namespace earshot {

/// What the settings say about a name, or about all the names of one piece of geometry.
struct NameVerdict {
  bool isIgnored = false;
  bool isKept = false;                   ///< Baked, though it is hidden or looks like a stand-in.
  bool isDoor = false, isMover = false;  ///< Not inherited.
  std::optional<Occluder> occluder;
  std::optional<size_t> materialRule;
  std::set<size_t> namedMeshes;  ///< Indices into AudioSettings::meshPatterns().
  /// What the file itself says, which counts where the settings say nothing.
  std::optional<Occluder> chosenOccluder;
  std::optional<size_t> chosenMaterial;

  /// Adds a name of equal rank: the earlier material rule wins, and global wins over local.
  void join(const NameVerdict& other);
  /// Fills in what only an ancestor's name says.
  void inherit(const NameVerdict& ancestor);
};

/// Holds names against the settings' patterns, and notices the patterns that nothing matches.
class NameRules {
 public:
  explicit NameRules(const BakeSettings& settings);

  const NameVerdict& judge(const std::string& name, bool isNode);
  std::vector<std::string> unusedPatternWarnings() const;

 private:
  struct Rule {
    std::string key, pattern;
    NameVerdict verdict;
    bool wasMatched = false;
  };

  std::vector<Rule> rules_;
  std::unordered_map<std::string, NameVerdict> nodeNames_, otherNames_;
};

}  // namespace earshot
