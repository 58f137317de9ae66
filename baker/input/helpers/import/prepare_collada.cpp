// Assimp refuses a Collada file for a fault in a colour, a light or an animation, and for blanks before a
// number or an axis's name.
#include "baker/base/text/decode.h"
#include "baker/input/helpers/import/prepared_file.h"

namespace earshot {
namespace {

constexpr std::string_view kXmlBlanks = " \t\n";

/// Keeps the elements themselves, as others refer to them.
void emptyXmlElements(std::string& text, const std::string& name) {
  const std::string open = "<" + name, close = "</" + name;
  std::string kept;
  size_t copied = 0;
  for (size_t at = text.find(open); at != std::string::npos; at = text.find(open, std::max(at + 1, copied))) {
    const size_t start = text.find('>', at);
    if (start == std::string::npos) break;
    const char next = text[at + open.size()];
    if (text[start - 1] == '/' || (next != '>' && kXmlBlanks.find(next) == std::string_view::npos)) continue;
    const size_t end = text.find(close, start);
    if (end == std::string::npos) break;
    kept.append(text, copied, start + 1 - copied);
    copied = end;
  }
  if (copied > 0) text = kept.append(text, copied);
}

/// Also drops comments, which could hide or split what is looked for here, and the declared encoding.
std::string withoutXmlPadding(std::string_view text) {
  std::string tight;
  tight.reserve(text.size());
  while (!text.empty()) {
    const std::string_view content = text.substr(0, text.find('<'));
    const size_t first = content.find_first_not_of(kXmlBlanks);
    if (first != std::string_view::npos) {
      if (!tight.ends_with('>')) tight += ' ';
      tight += content.substr(first, content.find_last_not_of(kXmlBlanks) + 1 - first);
    }
    text.remove_prefix(content.size());
    const std::string_view ending = text.starts_with("<!--")        ? "-->"
                                    : text.starts_with("<![CDATA[") ? "]]>"
                                                                    : ">";
    const size_t size = std::min(text.find(ending), text.size()) + ending.size();
    if (!text.starts_with("<!--") && !text.starts_with("<?")) tight += text.substr(0, size);
    text.remove_prefix(std::min(size, text.size()));
  }
  return tight;
}

Affine colladaAxes(std::string_view text) {
  const std::string_view asset = text.substr(0, text.find("<library_"));
  if (asset.find(">X_UP<") != std::string_view::npos) return {{0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {}};
  return Affine::from(asset.find(">Z_UP<") != std::string_view::npos ? UpAxis::kZ : UpAxis::kY);
}

}  // namespace

PreparedFile prepareCollada(std::string_view bytes) {
  std::string text = withoutXmlPadding(decodeText(bytes));
  if (text.rfind("</COLLADA") == std::string::npos) {
    throw std::runtime_error("is cut short, or is not Collada: it does not end with </COLLADA>");
  }
  for (const char* name : {"effect", "library_images", "library_lights", "library_cameras",
                           "library_animations", "library_animation_clips"}) {
    emptyXmlElements(text, name);
  }
  const Affine axes = colladaAxes(text);
  return {std::move(text), ".dae", axes};
}

}  // namespace earshot
