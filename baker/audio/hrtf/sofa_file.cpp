#include "baker/audio/hrtf/sofa_file.h"

#include <memory>

#include <mysofa.h>

#include "baker/base/support/read_file.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// A SOFA file is HDF5, whose superblock says where it ends.
void requireWholeHdf5(const std::filesystem::path& file) {
  const Bytes bytes = readFile(file);
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  if (text.starts_with("version https://git-lfs"))
    throw UserError(file, "it is a Git LFS pointer; run git lfs pull");
  if (!text.starts_with("\x89HDF") || bytes.size() < 64) throw UserError(file, "it is not a SOFA file");
  const size_t version = bytes[8], addressSize = std::min<size_t>(bytes[version < 2 ? 13 : 9], 8);
  const size_t endField = (version < 2 ? 24 + 4 * version : 12) + 2 * addressSize;
  uint64_t end = 0;
  for (size_t i = 0; i < addressSize; ++i) end |= uint64_t{bytes[endField + i]} << (8 * i);
  if (end > bytes.size()) throw UserError(file, "it is cut short");
}

std::string sofaFault(int code) {
  switch (code) {
    case MYSOFA_INVALID_FORMAT:
    case MYSOFA_READ_ERROR:
      return "it is not a SOFA file, or it is damaged";
    case MYSOFA_UNSUPPORTED_FORMAT:
      return "it uses HDF5 features that libmysofa cannot read; save it again with the SOFA Toolbox";
    case MYSOFA_INVALID_ATTRIBUTES:
      return "it does not follow the SimpleFreeFieldHRIR convention";
    default:
      return "libmysofa cannot use it as a set of free-field responses for two ears (error " +
             std::to_string(code) + ")";
  }
}

std::string sofaCredit(const MYSOFA_HRTF& sofa) {
  std::string credit;
  for (std::string name : {"DatabaseName", "ListenerShortName", "Organization", "License"}) {
    const char* value = mysofa_getAttribute(sofa.attributes, name.data());
    if (value && *value) credit += (credit.empty() ? "" : "; ") + std::string(value).substr(0, 200);
  }
  std::ranges::replace_if(
      credit, [](unsigned char c) { return c < ' '; }, ' ');
  return credit.empty() ? "no credit given" : credit;
}

/// SOFA has x ahead and y to the left.
Vec3 sofaPosition(const MYSOFA_HRTF& sofa, size_t index) {
  const float* at = sofa.SourcePosition.values + 3 * index;
  return {-at[1], at[0], at[2]};
}

MeasuredEar sofaEar(const MYSOFA_HRTF& sofa, size_t index) {
  const float* first = sofa.DataIR.values + index * sofa.N;
  const size_t delays = sofa.DataDelay.elements;
  return {{first, first + sofa.N},
          delays == 0 ? 0 : sofa.DataDelay.values[index % delays] / sofa.DataSamplingRate.values[0]};
}

bool isAudible(const MeasuredEar& ear) {
  double energy = 0;
  for (const double sample : ear.response) energy += sample * sample;
  return energy > 1e-20 && energy < 1e20 && std::isfinite(ear.delay);
}

}  // namespace

MeasuredHrtf readSofaFile(const std::filesystem::path& file) {
  requireWholeHdf5(file);
  int code = MYSOFA_OK;
  // By name, because mysofa_load_data() corrupts the heap on a damaged file.
  const std::unique_ptr<MYSOFA_HRTF, decltype(&mysofa_free)> sofa(
      mysofa_load(std::filesystem::absolute(file).c_str(), &code), mysofa_free);
  if (sofa && code == MYSOFA_OK) code = mysofa_check(sofa.get());
  if (!sofa || code != MYSOFA_OK) throw UserError(file, sofaFault(code));
  if (sofa->R != 2 || sofa->N == 0 || sofa->DataIR.elements != size_t{2} * sofa->M * sofa->N ||
      sofa->SourcePosition.elements != size_t{3} * sofa->M || sofa->DataSamplingRate.elements == 0) {
    throw UserError(file, "its arrays do not match its dimensions");
  }
  mysofa_tocartesian(sofa.get());

  MeasuredHrtf hrtf{sofaCredit(*sofa), sofa->DataSamplingRate.values[0], 0};
  if (!(hrtf.sampleRate >= 8000 && hrtf.sampleRate <= 768000))
    throw UserError(file, "its sample rate is out of range");
  for (size_t i = 0; i < sofa->M; ++i) hrtf.radius = std::max(hrtf.radius, length(sofaPosition(*sofa, i)));
  for (size_t i = 0; i < sofa->M; ++i) {
    const Vec3 position = sofaPosition(*sofa, i);
    const Measurement measurement{position / length(position),
                                  {sofaEar(*sofa, 2 * i), sofaEar(*sofa, 2 * i + 1)}};
    if (length(position) > 0.8 * hrtf.radius && std::ranges::all_of(measurement.ears, isAudible)) {
      hrtf.measurements.push_back(measurement);
    }
  }
  if (hrtf.measurements.size() < 4) throw UserError(file, "it has sound from fewer than four directions");
  return hrtf;
}

}  // namespace earshot
