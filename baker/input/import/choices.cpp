#include "baker/input/import/choices.h"

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/toml_value.h"

namespace earshot {
namespace {

/// The table was JSON, so its line means nothing to the user.
std::string withoutLineNumber(std::string message) {
  constexpr std::string_view kLine = ": line 1,";
  if (const size_t at = message.find(kLine); at != std::string::npos) message.erase(at, kLine.size() - 1);
  return message;
}

NameVerdict verdictOfChoices(const TomlValue& table, std::vector<MaterialRule>& rules) {
  NameVerdict verdict;
  if (const auto role = table.find("role")) {
    const std::vector<std::string> roles{"ignore", "door", "mover", "keep"};
    const std::string& chosen = roles[role->choice(roles)];
    verdict.isIgnored = chosen == "ignore";
    verdict.isKept = chosen == "keep";
    verdict.isDoor = chosen == "door";
    verdict.isMover = verdict.isDoor || chosen == "mover";
  }
  if (const auto occluder = table.find("occluder"))
    verdict.chosenOccluder =
        occluder->choice({"local", "global"}) == 0 ? Occluder::kLocal : Occluder::kGlobal;
  if (const auto material = table.find("material")) {
    if (rules.size() + 1 >= kMaxMaterials)
      material->fail(fmt::format("the limit is {} materials", kMaxMaterials - 1));
    verdict.chosenMaterial = rules.size();
    rules.push_back({{}, readMaterial(*material)});
  }
  return verdict;
}

}  // namespace

void readChoices(const std::filesystem::path& file, const std::string& owner, const ChoicesText& text,
                 std::vector<std::string>& warnings, const std::function<void(const TomlValue&)>& read) {
  bool isRead = false;
  try {
    const TomlValue root = TomlValue::parse(file.string() + ": the extras of " + owner, text);
    read(root.at("earshot"));
    isRead = true;
    root.refuseUnknownKeys();
  } catch (const UserError& fault) {
    if (!isRead) throw UserError(withoutLineNumber(fault.what()));
    warnings.push_back(withoutLineNumber(fault.what()));
  }
}

ModelChoices::ModelChoices(std::span<const std::filesystem::path> files, std::span<const Model> models,
                           std::vector<MaterialRule>& rules, std::vector<std::string>& warnings) {
  for (size_t i = 0; i < models.size(); ++i) {
    const auto take = [&](const char* kind, const std::string& name, const ChoicesText& text) {
      if (verdicts_.contains(text)) return;
      readChoices(files[i], fmt::format("{} \"{}\"", kind, name), text, warnings,
                  [&](const TomlValue& table) { verdicts_[text] = verdictOfChoices(table, rules); });
    };
    for (const ModelNode& node : models[i].nodes) take("node", node.name, node.choices);
    for (const ModelMesh& mesh : models[i].meshes) take("material", mesh.material, mesh.materialChoices);
  }
}

}  // namespace earshot
