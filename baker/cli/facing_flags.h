#pragma once

#include "baker/base/text/csv_table.h"
#include "baker/cli/command.h"
#include "earshot/directivity.h"

namespace earshot {

/// The flags that make a source face a way.
class FacingFlags {
 public:
  void declare(Options& options);

  /// Throws UsageError on a bad value.
  EarshotDirectivity directivity() const;
  /// For each of `count` sources: the columns facing_x to facing_z of `table` where it has them, or else
  /// --facing. Throws UsageError if there is a facing but no directivity, or the other way round.
  std::vector<EarshotVec3> forwards(const CsvTable* table, size_t count) const;

 private:
  std::vector<double> facing_, cone_, outerGain_;
  std::string pattern_;
};

}  // namespace earshot
