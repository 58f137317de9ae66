#include <stdexcept>

#include "baker/base/text/scanning.h"
#include "baker/input/helpers/import/fbx/fbx_records.h"

namespace earshot {
namespace {

class TextFbxParser {
 public:
  explicit TextFbxParser(std::string_view text) : rest_(text) {}

  void takeChildren(FbxRecord& parent, int depth) {
    if (depth > kMostFbxNesting) throw std::runtime_error("is damaged: its records nest too deep");
    while (skipBlanks() && rest_[0] != '}') {
      const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n,:{}\";"));
      if (!word.empty() && rest_.substr(word.size()).starts_with(':')) {
        parent.children.push_back({word});
        rest_.remove_prefix(word.size() + 1);
      } else if (parent.children.empty() || rest_[0] == ':') {
        throw std::runtime_error("is damaged, or is not FBX");
      } else if (rest_[0] == '{') {
        rest_.remove_prefix(1);
        takeChildren(parent.children.back(), depth + 1);
        takeUpTo('}');
      } else {
        parent.children.back().values.push_back(takeValue(word));
      }
    }
  }

 private:
  /// Commas and comments too. False at the end of the file.
  bool skipBlanks() {
    while (!rest_.empty() &&
           (static_cast<unsigned char>(rest_[0]) <= ' ' || rest_[0] == ',' || rest_[0] == ';')) {
      if (rest_[0] == ';') {
        takeLine(rest_);
      } else {
        rest_.remove_prefix(1);
      }
    }
    return !rest_.empty();
  }

  /// Takes the mark too.
  std::string_view takeUpTo(char mark) {
    const std::string_view taken = rest_.substr(0, rest_.find(mark));
    if (taken.size() == rest_.size()) throw std::runtime_error("is cut short");
    rest_.remove_prefix(taken.size() + 1);
    return taken;
  }

  FbxValue takeValue(std::string_view word) {
    if (rest_[0] == '"') {
      rest_.remove_prefix(1);
      return {takeUpTo('"')};
    }
    if (rest_[0] == '*') {
      takeUpTo('{');
      return {.bytes = takeUpTo('}'), .arrayType = '*'};
    }
    rest_.remove_prefix(word.size());
    return {word, wordAs<double>(word).value_or(0), wordAs<int64_t>(word).value_or(0)};
  }

  std::string_view rest_;
};

}  // namespace

FbxRecord parseTextFbx(std::string_view text) {
  FbxRecord root;
  TextFbxParser(text).takeChildren(root, 0);
  return root;
}

}  // namespace earshot
