#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {

struct PlyType {
  size_t size = 0;
  bool isFloat = false, isSigned = false;
};

struct PlyProperty {
  std::string name;
  PlyType type;
  PlyType countType;  ///< Its size is 0 unless the property is a list.
};

struct PlyElement {
  std::string name;
  uint64_t count = 0;
  std::vector<PlyProperty> properties;
};

/// Walks through a PLY file. Faults are thrown as std::runtime_error.
class PlyRecords {
 public:
  /// The bytes must outlive it.
  explicit PlyRecords(std::string_view bytes);
  PlyRecords(const PlyRecords&) = delete;

  /// In the file's order, with their names in lower case.
  const std::vector<PlyElement>& elements() const { return elements_; }
  /// The next record, which is number `index` of `element`: the numbers of each property.
  const std::vector<std::vector<double>>& take(const PlyElement& element, uint64_t index);

 private:
  void takeHeader();
  bool takeNumber(PlyType type, double& number);

  std::string text_, format_;
  std::string_view rest_;
  std::vector<PlyElement> elements_;
  std::vector<std::vector<double>> record_;
};

}  // namespace earshot
