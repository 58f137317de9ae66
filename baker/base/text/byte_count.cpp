#include "baker/base/text/byte_count.h"

#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"

namespace earshot {

uint64_t parseByteCount(const std::string& flag, const std::string& text) {
  double count = -1;
  const char* end = text.data() + text.size();
  std::string_view unit(std::from_chars(text.data(), end, count).ptr, end);
  if (unit.starts_with(' ')) unit.remove_prefix(1);
  if (unit.ends_with('B') || unit.ends_with('b')) unit.remove_suffix(1);
  const size_t prefix =
      unit.empty() ? std::string_view::npos : std::string_view("kKmMgGtT").find(unit.front());
  if (prefix != std::string_view::npos) {
    const bool binary = unit.substr(1) == "i";
    for (size_t step = 0; step <= prefix / 2; ++step) count *= binary ? 1024 : 1000;
    unit.remove_prefix(binary ? 2 : 1);
  }
  if (unit.empty() && count >= 0 && count < 0x1p63) return static_cast<uint64_t>(std::llround(count));
  throw UsageError(fmt::format("{}: \"{}\" is not a size such as 1500, 200k, 1.5MB or 2GiB", flag, text));
}

std::string readableBytes(uint64_t bytes) {
  if (bytes < 1000) return fmt::format("{} byte{}", bytes, bytes == 1 ? "" : "s");
  auto size = static_cast<double>(bytes) / 1000;
  const char* prefix = "kMGT";
  for (; size >= 999.5 && prefix[1]; ++prefix) size /= 1000;
  return fmt::format("{:.3g} {}B", size, *prefix);
}

}  // namespace earshot
