// What a designer chose in the editor, which travels under "earshot" in a glTF file's extras.
#pragma once

#include <functional>
#include <map>

#include "baker/input/import/model.h"
#include "baker/input/import/name_rules.h"

namespace earshot {

/// Parses `text` and hands its table to `read`. A bad value is a UserError; an unknown key, as from a newer
/// add-on, is a warning. `owner` is such as `node "Door"`.
void readChoices(const std::filesystem::path& file, const std::string& owner, const ChoicesText& text,
                 std::vector<std::string>& warnings, const std::function<void(const TomlValue&)>& read);

/// The choices on the nodes and the materials of a level's models.
class ModelChoices {
 public:
  /// Adds a rule with no pattern to `rules` for each acoustic material that they name.
  ModelChoices(std::span<const std::filesystem::path> files, std::span<const Model> models,
               std::vector<MaterialRule>& rules, std::vector<std::string>& warnings);

  const NameVerdict& verdictOf(const ChoicesText& text) const { return verdicts_.at(text); }

 private:
  std::map<ChoicesText, NameVerdict> verdicts_{{"", {}}};
};

}  // namespace earshot
