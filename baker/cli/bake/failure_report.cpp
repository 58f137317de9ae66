#include "baker/cli/bake/failure_report.h"

#include "baker/base/files/atomic_file.h"
#include "baker/cli/bake/report.h"

namespace earshot {
namespace {

void writeFailedReport(const std::filesystem::path& report, const std::string& error,
                       const Journal& journal) {
  AtomicFile file(report);
  file.write(failedBakeReport(error, journal));
  file.commit();
}

}  // namespace

void withdrawReport(const std::optional<std::filesystem::path>& report, const std::string& error) {
  if (!report || !isEarlierOutput({*report, OutputKind::kReport})) return;
  try {
    writeFailedReport(*report, error, Journal());
  } catch (const UserError&) {
    // A full disk still lets a file be removed.
    std::error_code stays;
    std::filesystem::remove(*report, stays);
  }
}

void reportFailure(const BakeFlags& flags, const std::string& error, Journal& journal) {
  if (!flags.report) return;
  const OutputFile report{*flags.report, OutputKind::kReport};
  // A failed import does not say which files it read, and this may be one.
  if (holdsContent(report.path) && !isEarlierOutput(report)) return;
  std::vector<std::filesystem::path> taken = flags.meshes;
  for (const auto& file : {flags.settingsFile, flags.sofaFile, flags.output, flags.vdb, flags.depfile}) {
    if (file) taken.push_back(*file);
  }
  try {
    requireSafeOutputs({report}, taken);
    writeFailedReport(report.path, error, journal);
  } catch (const UserError& fault) {
    if (fault.what() != error) journal.note(fault.what());
  }
}

}  // namespace earshot
