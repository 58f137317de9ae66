#include "baker/input/helpers/import/loss_log.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"

namespace earshot {
namespace {

constexpr size_t kMostLossWarnings = 5;

bool mentionsAny(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != text.npos; });
}

/// Assimp's messages have no codes, so this goes by their words.
bool tellsOfLostGeometry(std::string_view text) {
  return mentionsAny(text, {"skip", "ignor", "drop", "fail", "unable", "not supported", "unsupported",
                            "out of range", "out-of-range", "invalid", "not implemented"}) &&
         mentionsAny(text, {"geometr", "mesh", "face", "polygon", "triang", "vert", "primitive", "solid",
                            "profile", "curve", "opening", "boolean", "nurbs", "node", "object"}) &&
         !mentionsAny(text, {"material", "texture", "normal", "colo", "uv", "anim", "light", "camera", "bone",
                             "surfacestyle", "nevertheless", "source surface", "is empty", "ifcpolyline",
                             "ifcgeometricset", "shader", "layer"});
}

}  // namespace

void LossLog::OnWarn(const char* message) {
  std::string kind = lowerCase(message);
  if (!tellsOfLostGeometry(kind)) return;
  std::erase_if(kind, [](char c) { return c >= '0' && c <= '9'; });
  Repeated& repeated = kinds_[kind];
  if (repeated.count++ == 0) repeated.first = trimmed(toUtf8(message));
}

std::vector<std::string> LossLog::warnings() const {
  std::vector<std::string> lines;
  for (const auto& [kind, repeated] : kinds_) {
    if (lines.size() == kMostLossWarnings) {
      lines.push_back(fmt::format("and {} more such messages", kinds_.size() - kMostLossWarnings));
      break;
    }
    lines.push_back(fmt::format("some geometry may be missing. Assimp says{}: {}",
                                repeated.count > 1 ? fmt::format(", {} times", repeated.count) : "",
                                repeated.first));
  }
  return lines;
}

}  // namespace earshot
