// What --report holds when a bake does not succeed. The bake's own fault matters more than one in reporting
// it, so these throw no UserError.
#pragma once

#include "baker/cli/bake/bake_flags.h"

namespace earshot {

/// Marks an earlier report as failed, so that no ending, however abrupt, leaves its "ok". Any other file, or
/// the lack of one, stays as it is.
void withdrawReport(const std::optional<std::filesystem::path>& report,
                    const std::string& error = "the bake has not finished: it is running, or was stopped");

/// Writes the report, unless that would replace anything but an earlier one.
void reportFailure(const BakeFlags& flags, const std::string& error, Journal& journal);

}  // namespace earshot
