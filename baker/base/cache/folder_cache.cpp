#include "baker/base/cache/folder_cache.h"

#include <algorithm>
#include <cstring>

#include "baker/base/cache/entry_files.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// Ends each entry. It covers the key too, so an entry under the wrong name counts as damaged.
Digest sealOf(Digest key, ByteSpan value) { return key += digestOf(value); }

}  // namespace

FolderCache::FolderCache(const std::optional<std::filesystem::path>& folder) : folder_(folder.value_or("")) {
  if (!folder) return;
  if (folder->empty()) throw UserError("the name of the cache's folder is empty");
  std::error_code fault;
  std::filesystem::create_directories(*folder, fault);
  if (fault) throw UserError(*folder, "cannot be used as a cache: " + fault.message());
}

std::filesystem::path FolderCache::pathOf(Digest key) const {
  const std::string name = KeyBuilder(bakerFingerprint()).add(key).key().hex();
  return folder_ / name.substr(0, 2) / (name + std::string(kCacheEntrySuffix));
}

std::optional<Bytes> FolderCache::load(Digest key) const {
  std::optional<Bytes> found = enabled() ? readEntry(pathOf(key)) : std::nullopt;
  if (!found) return {};

  Bytes& entry = *found;
  if (Digest seal; entry.size() >= sizeof seal) {
    std::memcpy(&seal, &entry[entry.size() - sizeof seal], sizeof seal);
    entry.resize(entry.size() - sizeof seal);
    if (seal == sealOf(key, entry)) return found;
  }
  ++damaged_;
  return {};
}

void FolderCache::store(Digest key, ByteSpan value) const {
  if (!enabled()) return;
  const Digest seal = sealOf(key, value);
  Bytes entry(value.size() + sizeof seal);
  std::ranges::copy(bytesOf(&seal), std::ranges::copy(value, entry.begin()).out);

  const std::filesystem::path file = pathOf(key);
  std::error_code fault = writeEntry(file, entry);
  if (fault == std::errc::no_such_file_or_directory) {
    std::filesystem::create_directories(file.parent_path(), fault);
    if (!fault) fault = writeEntry(file, entry);
  }
  if (fault) throw UserError(folder_, "the cache cannot be written: " + fault.message());
}

}  // namespace earshot
