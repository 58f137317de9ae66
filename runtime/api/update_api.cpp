#include "earshot/update.h"
#include "formats/update.h"
#include "runtime/core/boundary.h"
#include "runtime/core/caller_memory.h"

using namespace earshot;

namespace {

/// The name comes from outside, and ends up on terminals and in logs.
void copyPrintableName(std::string_view name, EarshotUpdateInfo& info) {
  std::ranges::transform(name, info.base_name,
                         [](char letter) { return static_cast<uint8_t>(letter) < ' ' ? '?' : letter; });
}

EarshotUpdateInfo describeUpdate(const UpdateHeader& header) {
  EarshotUpdateInfo info{0, header.base.size, header.base.fingerprint, header.result.size,
                         header.result.fingerprint};
  copyPrintableName(header.baseName, info);
  return info;
}

}  // namespace

EarshotResult earshot_update_info(const void* update, size_t update_size, EarshotUpdateInfo* info,
                                  EarshotError* error) {
  return guarded(error, [&] {
    requireArgument(update || update_size == 0, "earshot_update_info was given a size without its bytes");
    requireArgument(isSized(info), kUnsized);
    deliver(describeUpdate(readUpdateHeader({static_cast<const uint8_t*>(update), update_size})), info);
  });
}

EarshotResult earshot_update_apply(const void* base, size_t base_size, const void* update, size_t update_size,
                                   void* result, size_t capacity, const EarshotAllocator* allocator,
                                   EarshotError* error) {
  return guarded(error, [&] {
    requireArgument((base || base_size == 0) && (update || update_size == 0) && (result || capacity == 0),
                    "earshot_update_apply was given a size without its bytes");
    const ByteSpan before(static_cast<const uint8_t*>(base), base_size),
        steps(static_cast<const uint8_t*>(update), update_size);
    const UpdateHeader header = readUpdateHeader(steps);
    if (!appliesTo(header, before)) {
      const FileMark given = FileMark::of(before);
      requireArgument(given != header.result, "the update has already been applied to this file");
      using Printed = unsigned long long;
      throw Failure(EARSHOT_INVALID_ARGUMENT,
                    "the update is for \"%.80s\" (%llu bytes, fingerprint %016llx), not for this file (%llu "
                    "bytes, %016llx)",
                    describeUpdate(header).base_name, Printed{header.base.size},
                    Printed{header.base.fingerprint}, Printed{given.size}, Printed{given.fingerprint});
    }
    CallerMemory memory(allocator ? *allocator : EarshotAllocator{});
    const Bytes after = applyUpdate(before, steps, &memory);
    if (after.size() > capacity)
      throw Failure(EARSHOT_FULL, "the changed file does not fit the memory that was given for it");
    std::ranges::copy(after, static_cast<uint8_t*>(result));
  });
}
