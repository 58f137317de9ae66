#pragma once

#include "runtime/reverb/echoes.h"

namespace earshot {

/// Solves a listener's field in small steps, so that the work can be spread over frames. It holds nothing of
/// the level between steps.
class FieldSolver {
 public:
  FieldSolver(const Scene& scene, const ReverbModel& model, Memory* memory);

  /// A draft takes about a third of the work, and leaves out more of what is faint.
  void start(const ReverbView& view, Vec3 listener, Field& field, bool isDraft = false);
  /// Works until the view has spent `until` ticks. Returns whether the field is whole.
  bool advance(const ReverbView& view, Field& field, uint64_t until);
  bool isDraft() const { return isDraft_; }

 private:
  enum class Stage : uint8_t;

  /// Returns whether the stage is finished.
  bool step(Stage stage, const ReverbView& view, Field& field);
  uint32_t stepZone(Stage stage, uint32_t zone, Field& field);

  Survey& survey() { return isDraft_ ? draftSurvey_ : survey_; }

  bool isDraft_ = false;
  Survey survey_, draftSurvey_;
  Changes changes_;
  Network network_;
  NetworkBuilder builder_;
  Balance balance_;
  Echoes echoes_;
  size_t stage_ = 0;
  uint32_t turn_ = 0;  ///< Within the stage.
};

}  // namespace earshot
