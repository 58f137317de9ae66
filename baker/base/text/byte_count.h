#pragma once

#include <cstdint>
#include <string>

namespace earshot {

/// Reads "1500", "200k", "1.5MB" or "2GiB". Throws UsageError, which names `flag`.
uint64_t parseByteCount(const std::string& flag, const std::string& text);

/// Such as "12.3 MB".
std::string readableBytes(uint64_t bytes);

}  // namespace earshot
