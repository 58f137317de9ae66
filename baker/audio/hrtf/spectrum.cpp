#include "baker/audio/hrtf/spectrum.h"

#include <map>

#include <kissfft/kissfft.hh>

namespace earshot {
namespace {

Spectrum fourierTransform(const Spectrum& in) {
  thread_local std::map<size_t, kissfft<double>> plans;
  Spectrum out(in.size());
  plans.try_emplace(in.size(), in.size(), false).first->second.transform(in.data(), out.data());
  return out;
}

}  // namespace

Spectrum spectrumOf(std::span<const double> signal, size_t size) {
  Spectrum padded(signal.begin(), signal.end());
  padded.resize(size);
  Spectrum spectrum = fourierTransform(padded);
  spectrum.resize(size / 2 + 1);
  return spectrum;
}

std::vector<double> signalOf(const Spectrum& spectrum) {
  const size_t size = 2 * (spectrum.size() - 1);
  // The inverse transform is the forward one of the conjugate.
  Spectrum whole(size);
  for (size_t k = 0; k < size; ++k)
    whole[k] = k < spectrum.size() ? std::conj(spectrum[k]) : spectrum[size - k];
  std::vector<double> signal;
  for (const auto value : fourierTransform(whole)) signal.push_back(value.real() / static_cast<double>(size));
  return signal;
}

Spectrum minimumPhase(std::span<const double> logMagnitudes) {
  std::vector<double> cepstrum = signalOf(Spectrum(logMagnitudes.begin(), logMagnitudes.end()));
  const size_t half = cepstrum.size() / 2;
  for (size_t n = 1; n < half; ++n) cepstrum[n] *= 2;
  Spectrum spectrum = spectrumOf(std::span(cepstrum).first(half + 1), cepstrum.size());
  for (auto& bin : spectrum) bin = std::exp(bin);
  return spectrum;
}

}  // namespace earshot
