#include "baker/audio/hrtf/sofa_file.h"

#include <memory>
#include <span>

#include <mysofa.h>

#include "baker/audio/hrtf/sofa_geometry.h"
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

bool isFreeFieldHrir(const MYSOFA_HRTF& sofa) {
  std::string key = "SOFAConventions";
  const char* convention = mysofa_getAttribute(sofa.attributes, key.data());
  return convention && std::string_view(convention) == "SimpleFreeFieldHRIR";
}

MeasuredEar sofaEar(const MYSOFA_HRTF& sofa, size_t index) {
  const float* first = sofa.DataIR.values + index * sofa.N;
  const size_t delays = sofa.DataDelay.elements;
  return {{first, first + sofa.N},
          delays == 0 ? 0 : sofa.DataDelay.values[index % delays] / sofa.DataSamplingRate.values[0]};
}

double energyOf(const MeasuredEar& ear) {
  double energy = 0;
  for (const double sample : ear.response) energy += sample * sample;
  return energy;
}

bool isAudible(const MeasuredEar& ear) {
  const double energy = energyOf(ear);
  return energy > 1e-20 && energy < 1e20 && std::isfinite(ear.delay);
}

bool isFirstEarLouderFromTheRight(const MeasuredHrtf& hrtf) {
  double sum = 0;
  for (const Measurement& measurement : hrtf.measurements)
    sum += measurement.direction.x * std::log(energyOf(measurement.ears[0]) / energyOf(measurement.ears[1]));
  return sum > 0;
}

bool hasWholeArrays(const MYSOFA_HRTF& sofa) {
  const size_t responses = size_t{2} * sofa.M, delays = sofa.DataDelay.elements;
  return sofa.R == 2 && sofa.N > 0 && sofa.DataIR.values && sofa.DataIR.elements == responses * sofa.N &&
         sofa.DataSamplingRate.values && sofa.DataSamplingRate.elements > 0 &&
         (delays == 0 || (sofa.DataDelay.values && (delays == 2 || delays == responses)));
}

}  // namespace

MeasuredHrtf measurementsOf(const MYSOFA_HRTF& sofa, const std::filesystem::path& file) {
  if (!isFreeFieldHrir(sofa)) throw UserError(file, sofaFault(MYSOFA_INVALID_ATTRIBUTES));
  const auto sources = hasWholeArrays(sofa) ? sofaSourcesFromTheHead(sofa) : std::nullopt;
  if (!sources) throw UserError(file, "its arrays do not match its dimensions, or it has not two ears");

  const std::span<const float> rates(sofa.DataSamplingRate.values, sofa.DataSamplingRate.elements);
  MeasuredHrtf hrtf{sofaCredit(sofa), rates[0], 0};
  if (!(hrtf.sampleRate >= 8000 && hrtf.sampleRate <= 768000))
    throw UserError(file, "its sample rate is out of range");
  if (std::ranges::min(rates) != std::ranges::max(rates))
    throw UserError(file, "its responses differ in sample rate");
  for (const Vec3 position : *sources) hrtf.radius = std::max(hrtf.radius, length(position));
  for (size_t i = 0; i < sources->size(); ++i) {
    const Vec3 position = (*sources)[i];
    const Measurement measurement{position / length(position),
                                  {sofaEar(sofa, 2 * i), sofaEar(sofa, 2 * i + 1)}};
    if (length(position) > 0.8 * hrtf.radius && std::ranges::all_of(measurement.ears, isAudible)) {
      hrtf.measurements.push_back(measurement);
    }
  }
  if (hrtf.measurements.size() < 4) throw UserError(file, "it has sound from fewer than four directions");
  // Early SOFA tools put the left ear first but gave it the right one's position, so the responses decide.
  if (!isFirstReceiverOnTheLeft(sofa) && isFirstEarLouderFromTheRight(hrtf)) {
    for (Measurement& measurement : hrtf.measurements) std::swap(measurement.ears[0], measurement.ears[1]);
  }
  return hrtf;
}

MeasuredHrtf readSofaFile(const std::filesystem::path& file) {
  requireWholeHdf5(file);
  int code = MYSOFA_OK;
  // By name, because mysofa_load_data() corrupts the heap on a damaged file.
  const std::unique_ptr<MYSOFA_HRTF, decltype(&mysofa_free)> sofa(
      mysofa_load(std::filesystem::absolute(file).c_str(), &code), mysofa_free);
  if (!sofa || code != MYSOFA_OK) throw UserError(file, sofaFault(code));
  return measurementsOf(*sofa, file);
}

}  // namespace earshot
