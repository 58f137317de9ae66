#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "formats/vec.h"

struct MYSOFA_HRTF;

namespace earshot {

struct MeasuredEar {
  std::vector<float> response;
  double delay = 0;  ///< Seconds, beside what the response itself holds.
};

struct Measurement {
  Vec3 direction;                   ///< A unit vector: x right, y ahead, z up.
  std::array<MeasuredEar, 2> ears;  ///< Left, then right.
};

struct MeasuredHrtf {
  std::string credit;
  double sampleRate = 0;
  double radius = 1;  ///< Metres.
  std::vector<Measurement> measurements;
};

/// The outermost sphere of a SimpleFreeFieldHRIR file. Throws UserError.
MeasuredHrtf readSofaFile(const std::filesystem::path& file);
/// The same for one that has been loaded; `file` is what messages call it.
MeasuredHrtf measurementsOf(const MYSOFA_HRTF& sofa, const std::filesystem::path& file);

}  // namespace earshot
