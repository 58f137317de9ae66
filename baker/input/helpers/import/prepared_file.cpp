#include "baker/input/helpers/import/prepared_file.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/scanning.h"
#include "baker/input/import/limits.h"
#include "baker/input/import/read_model.h"

namespace earshot {
namespace {

/// IFC describes shapes, which cost far more to mesh than to read.
constexpr double kIfcEffort = 20;

PreparedFile prepareIfc(std::string_view bytes) {
  std::string text = decodeText(bytes);
  const size_t named = text.find('\'', text.find("FILE_SCHEMA"));
  if (named != std::string::npos && lowerCase(text.substr(named + 1, 4)) != "ifc2") {
    throw std::runtime_error(fmt::format(
        "is {}, and Earshot reads only IFC2X3. Export it as that, or convert it: IfcConvert FILE level.glb",
        text.substr(named + 1, std::min<size_t>(text.find('\'', named + 1) - named - 1, 40))));
  }
  if (text.rfind("END-ISO-10303-21") == std::string::npos) {
    throw std::runtime_error("is cut short, or is not IFC: it does not end with END-ISO-10303-21");
  }
  return {std::move(text), ".ifc"};
}

}  // namespace

void checkUnpackedSize(std::string_view zip, WorkAllowance& allowance) {
  constexpr std::string_view kEntry = "PK\1\2";
  const size_t end = zip.rfind("PK\5\6");
  if (end == std::string_view::npos || zip.size() - end < 22) throw std::runtime_error("is cut short");
  uint64_t size = 0;
  for (size_t at = zip.find(kEntry, valueAt<uint32_t>(zip, end + 16)); at < end && end - at >= 28;
       at = zip.find(kEntry, at + 28)) {
    size += valueAt<uint32_t>(zip, at + 24);
  }
  if (size > kMaxUnpackedBytes) {
    throw std::runtime_error(
        fmt::format("unpacks to more than the limit of {} GiB. Unpack it first.", kMaxUnpackedBytes >> 30));
  }
  allowance.grantFor(size);
}

std::string SourceFiles::read(const std::filesystem::path& file) {
  requireReadableLevelFile(file);
  allowance_.grantFor(std::filesystem::file_size(file));
  std::string bytes = readLevelFile(file);
  if (std::ranges::count(names_, file.string()) == 0) names_.push_back(file);
  return bytes;
}

std::string withoutByteOrderMark(std::string bytes) {
  if (!bytes.starts_with("\xEF\xBB\xBF") && !bytes.starts_with("\xFF\xFE") &&
      !bytes.starts_with("\xFE\xFF")) {
    return bytes;
  }
  std::string text = decodeText(bytes);
  return text.find('\0') == std::string::npos ? text : bytes;
}

PreparedFile prepareFile(const std::filesystem::path& file, SourceFiles& files) {
  std::string bytes = files.read(file);
  const std::string format = formatOfLevelFile(file);
  if (format.starts_with(".ifc")) files.allowance().grantFor(bytes.size(), kIfcEffort);
  if (bytes.starts_with("PK\3\4")) checkUnpackedSize(bytes, files.allowance());

  if (format == ".stl") return prepareStl(bytes);
  if (format == ".ifc") return prepareIfc(bytes);
  if (format == ".gltf") return {decodeText(bytes), format};
  const bool isZUp = format == ".blend" || format == ".3mf" || format == ".amf";
  return {withoutByteOrderMark(std::move(bytes)),
          format,
          Affine::from(isZUp ? UpAxis::kZ : UpAxis::kY),
          {"in this format Assimp may leave out instances, or mistake the axes and units, without a word. "
           "Look at "
           "the result with `earshot plot`, or export it as glTF."}};
}

}  // namespace earshot
