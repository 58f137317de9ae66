#include "baker/input/helpers/import/collada/collada_archive.h"

#include <array>
#include <memory>

#include <minizip/unzip.h>
#include <pugixml.hpp>

#include "baker/base/text/names.h"
#include "baker/input/helpers/import/collada/collada_document.h"
#include "baker/input/import/limits.h"
#include "baker/input/import/uri.h"

namespace earshot {
namespace {

constexpr int kInAnyLetterCase = 2;

std::string unpackEntry(unzFile archive) {
  unz_file_info64 info{};
  requireOfCollada(unzGetCurrentFileInfo64(archive, &info, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK &&
                       info.uncompressed_size < kMaxUnpackedBytes && unzOpenCurrentFile(archive) == UNZ_OK,
                   "a file in it cannot be unpacked");
  std::string bytes(info.uncompressed_size, '\0');
  const int count = unzReadCurrentFile(archive, bytes.data(), static_cast<unsigned>(bytes.size()));
  requireOfCollada(unzCloseCurrentFile(archive) == UNZ_OK && count == std::ssize(bytes),
                   "a file in it fails its checksum");
  return bytes;
}

std::string rootOfManifest(const std::string& manifest) {
  pugi::xml_document xml;
  xml.load_buffer(manifest.data(), manifest.size());
  std::string_view url = trimmed(xml.select_node("//dae_root").node().child_value());
  url.remove_prefix(url.starts_with("./") ? 2 : 0);
  return withoutPercentEscapes(url.substr(0, url.find('#')));
}

}  // namespace

std::string colladaInArchive(const std::filesystem::path& file) {
  const std::unique_ptr<void, int (*)(unzFile)> owner(unzOpen64(file.c_str()), unzClose);
  unzFile archive = owner.get();
  requireOfCollada(archive != nullptr, "it is no zip archive");
  if (unzLocateFile(archive, "manifest.xml", kInAnyLetterCase) == UNZ_OK) {
    const std::string root = rootOfManifest(unpackEntry(archive));
    requireOfCollada(unzLocateFile(archive, root.c_str(), kInAnyLetterCase) == UNZ_OK,
                     "it lacks the file that its manifest names");
    return unpackEntry(archive);
  }
  for (int status = unzGoToFirstFile(archive); status == UNZ_OK; status = unzGoToNextFile(archive)) {
    std::array<char, 4096> name{};
    unzGetCurrentFileInfo64(archive, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
    const std::string path = lowerCase(name.data());
    // A Mac's archiver adds a namesake of every file.
    if (path.ends_with(".dae") && !path.starts_with("__macosx/")) return unpackEntry(archive);
  }
  throw std::runtime_error("holds no .dae file");
}

}  // namespace earshot
