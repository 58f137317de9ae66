// What can be drawn in colour across a storey.
#pragma once

#include "baker/tools/plot/plot_subject.h"

namespace earshot {

enum class FieldKind { kHeardLevel, kReverbLevel, kDecayTime };

struct FieldRequest {
  FieldKind kind = FieldKind::kHeardLevel;
  double z = 0;  ///< Of the listeners.
  int band = 1;
  EarshotMethod method = EARSHOT_METHOD_AUTO;
};

/// Gives the picture a field of its source. Without one, the reverb is of a sound made where each listener
/// stands. `subject` must outlive the picture. Throws UserError if the file lacks what the field needs.
void addField(const PlotSubject& subject, const FieldRequest& request, Picture& picture);

}  // namespace earshot
