#include "baker/base/text/names.h"

#include <algorithm>
#include <numeric>

#include "baker/base/text/unicode.h"

namespace earshot {
namespace {

/// Edits between two texts, where swapping neighbours is one (optimal string alignment).
size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<size_t> older(b.size() + 1), previous(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] != b[j - 1])});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

/// The text between the brackets of the set that `pattern` starts with; empty if it starts with none.
std::u32string_view leadingSet(std::u32string_view pattern) {
  if (!pattern.starts_with('[')) return {};
  const bool isNegated = pattern.starts_with(U"[!") || pattern.starts_with(U"[^");
  // A set's first member may be a closing bracket.
  const size_t close = pattern.find(']', isNegated ? 3 : 2);
  return close == pattern.npos ? std::u32string_view() : pattern.substr(1, close - 1);
}

bool isInSet(std::u32string_view set, char32_t character) {
  const bool isNegated = set[0] == '!' || set[0] == '^';
  for (size_t i = isNegated ? 1 : 0; i < set.size(); ++i) {
    const char32_t first = set[i];
    if (i + 2 < set.size() && set[i + 1] == '-') i += 2;
    if (character >= first && character <= set[i]) return !isNegated;
  }
  return isNegated;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kBlanks[] = {" ", "\t", "\n", "\r", "\u00A0", "\u202F", "\u200B", "\u3000"};
  for (size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string foldedKey(std::string_view text) {
  std::string key = lowerCase(trimmed(text));
  std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return key;
}

bool matchesGlob(std::string_view pattern, std::string_view name) {
  const std::u32string wanted = foldedCharacters(pattern), given = foldedCharacters(name);
  // Which beginnings of the pattern match the name so far. A bracket goes on both as a set and as itself.
  std::vector<uint8_t> matches(wanted.size() + 1), next(matches.size());
  matches[0] = 1;
  for (size_t read = 0;; ++read) {
    for (size_t i = 0; i < wanted.size(); ++i) matches[i + 1] |= matches[i] && wanted[i] == '*';
    if (read == given.size()) return matches.back() != 0;
    std::ranges::fill(next, 0);
    for (size_t i = 0; i < wanted.size(); ++i) {
      if (!matches[i]) continue;
      if (wanted[i] == '*') next[i] = 1;
      if (wanted[i] == '?' || wanted[i] == given[read]) next[i + 1] = 1;
      const std::u32string_view set = leadingSet(std::u32string_view(wanted).substr(i));
      if (!set.empty() && isInSet(set, given[read])) next[i + set.size() + 2] = 1;
    }
    if (std::ranges::count(next, 1) == 0) return false;
    matches.swap(next);
  }
}

std::string didYouMean(std::string_view given, const std::vector<std::string>& known) {
  const std::string typed = foldedKey(given);
  const size_t allowed = std::max<size_t>(1, typed.size() / 3);
  const std::string* nearest = nullptr;
  size_t least = allowed + 1;
  for (const std::string& name : known) {
    const std::string folded = foldedKey(name);
    const bool isPart = std::min(typed.size(), folded.size()) >= 4 &&
                        (folded.starts_with(typed) || typed.starts_with(folded) || folded.ends_with(typed));
    const size_t edits = std::min(editDistance(typed, folded), isPart ? allowed : least);
    if (edits >= least) continue;
    least = edits;
    nearest = &name;
  }
  return nearest ? " Did you mean \"" + *nearest + "\"?" : "";
}

std::string listedInProse(const std::vector<std::string>& names, std::string_view last) {
  std::string list;
  for (size_t i = 0; i < names.size(); ++i) {
    if (i > 0) list += i + 1 < names.size() ? ", " : " " + std::string(last) + " ";
    list += names[i];
  }
  return list;
}

}  // namespace earshot
