#include "baker/input/helpers/import/fbx/fbx_objects.h"

#include "baker/base/text/decode.h"

namespace earshot {
namespace {

/// A property's name, two types and flags come before its value.
constexpr size_t kFirstFbxPropertyValue = 4;

const FbxRecord* fbxProperty(const FbxObject& object, std::string_view name) {
  for (const FbxRecord* holder : {object.record, object.defaults}) {
    if (!holder) continue;
    for (const FbxRecord& property : holder->child("Properties70").children) {
      if (property.value(0).bytes == name && property.values.size() > kFirstFbxPropertyValue)
        return &property;
    }
  }
  return nullptr;
}

}  // namespace

std::string FbxObject::name() const {
  // "Model::Wall" in text, and "Wall", 0, 1, "Model" in binary.
  std::string_view given = record->value(1).bytes;
  if (const size_t end = given.find('\0'); end != given.npos)
    return toUtf8(std::string(given.substr(0, end)));
  if (const size_t mark = given.find("::"); mark != given.npos) given.remove_prefix(mark + 2);
  std::string plain(given);
  for (size_t at = 0; (at = plain.find("&quot;", at)) != plain.npos;) plain.erase(at, 5)[at] = '"';
  return toUtf8(plain);
}

std::vector<const FbxObject*> FbxObject::sourcesOf(std::string_view type, std::string_view wantedKind) const {
  std::vector<const FbxObject*> found;
  for (const FbxObject* source : sources) {
    if (source->record->name == type && (wantedKind.empty() || source->kind() == wantedKind))
      found.push_back(source);
  }
  return found;
}

double FbxObject::number(std::string_view property, double absent) const {
  const FbxRecord* found = fbxProperty(*this, property);
  return found ? found->value(kFirstFbxPropertyValue).number : absent;
}

Vec3 FbxObject::vector(std::string_view property, Vec3 absent) const {
  const FbxRecord* found = fbxProperty(*this, property);
  for (int axis = 0; found && axis < 3; ++axis)
    absent[axis] = found->value(kFirstFbxPropertyValue + axis).number;
  return absent;
}

std::map<int64_t, FbxObject> linkFbxObjects(const FbxRecord& file) {
  std::map<std::string_view, const FbxRecord*> templates;
  for (const FbxRecord& type : file.child("Definitions").children)
    templates[type.value(0).bytes] = &type.child("PropertyTemplate");
  std::map<int64_t, FbxObject> objects{{0, {&file}}};
  for (const FbxRecord& record : file.child("Objects").children)
    objects.try_emplace(record.value(0).integer, FbxObject{&record, templates[record.name]});
  for (const FbxRecord& link : file.child("Connections").children) {
    const auto source = objects.find(link.value(1).integer), target = objects.find(link.value(2).integer);
    // The other kinds tie properties, such as what a camera looks at.
    if (link.value(0).bytes != "OO" || source == objects.end() || target == objects.end()) continue;
    target->second.sources.push_back(&source->second);
    source->second.targets.push_back(&target->second);
  }
  return objects;
}

}  // namespace earshot
