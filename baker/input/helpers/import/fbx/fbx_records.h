// The tree of records that an FBX file is, in its binary and its text form.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {

/// It points into the file's bytes. An array is unpacked only when it is asked for.
struct FbxValue {
  std::string_view bytes;  ///< A text, or an array as it is stored.
  double number = 0;
  int64_t integer = 0;
  char arrayType = 0;  ///< The binary form's letter, or '*' for numbers in text.
  bool isDeflated = false;
  uint32_t count = 0;
};

struct FbxRecord {
  std::string_view name;
  std::vector<FbxValue> values;
  std::vector<FbxRecord> children;

  /// These give an empty one if there is none.
  const FbxRecord& child(std::string_view wanted) const;
  const FbxValue& value(size_t index) const;
  /// Its array, or else its values.
  std::vector<double> numbers() const;
};

/// Deeper than any FBX file nests.
constexpr int kMostFbxNesting = 64;

/// These return a root above the file's records, and throw std::runtime_error with the cause.
FbxRecord parseBinaryFbx(std::string_view bytes);
FbxRecord parseTextFbx(std::string_view text);

}  // namespace earshot
