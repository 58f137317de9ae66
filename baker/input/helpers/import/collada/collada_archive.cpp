#include "baker/input/helpers/import/collada/collada_archive.h"

#include <algorithm>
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

/// What the ways of writing one path in an archive have in common.
std::string plainArchivePath(std::string_view given) {
  std::string path = lowerCase(given);
  std::ranges::replace(path, '\\', '/');
  if (path.starts_with("file:")) path.erase(0, 5);
  return std::filesystem::path(path).lexically_normal().relative_path().generic_string();
}

/// Moves to the first entry whose plain path is wanted, and returns whether there is one.
template <class IsWanted>
bool goToEntry(unzFile archive, const IsWanted& isWanted) {
  for (int status = unzGoToFirstFile(archive); status == UNZ_OK; status = unzGoToNextFile(archive)) {
    std::array<char, 4096> name{};
    unzGetCurrentFileInfo64(archive, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
    if (isWanted(plainArchivePath(name.data()))) return true;
  }
  return false;
}

std::string rootOfManifest(const std::string& manifest) {
  pugi::xml_document xml;
  xml.load_buffer(manifest.data(), manifest.size());
  const std::string_view url = trimmed(xml.select_node("//dae_root").node().child_value());
  return plainArchivePath(withoutPercentEscapes(url.substr(0, url.find('#'))));
}

}  // namespace

std::string colladaInArchive(const std::filesystem::path& file) {
  const std::unique_ptr<void, int (*)(unzFile)> owner(unzOpen64(file.c_str()), unzClose);
  unzFile archive = owner.get();
  requireOfCollada(archive != nullptr, "it is no zip archive");
  if (goToEntry(archive, [](const std::string& path) { return path == "manifest.xml"; })) {
    const std::string root = rootOfManifest(unpackEntry(archive));
    requireOfCollada(goToEntry(archive, [&](const std::string& path) { return path == root; }),
                     "it lacks the file that its manifest names");
    return unpackEntry(archive);
  }
  // A Mac's archiver adds a namesake of every file.
  const auto isCollada = [](const std::string& path) {
    return path.ends_with(".dae") && !path.starts_with("__macosx/");
  };
  if (!goToEntry(archive, isCollada)) throw std::runtime_error("holds no .dae file");
  return unpackEntry(archive);
}

}  // namespace earshot
