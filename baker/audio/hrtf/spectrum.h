#pragma once

#include <complex>
#include <span>
#include <vector>

namespace earshot {

/// The bins of a real signal, from 0 to half the sample rate.
using Spectrum = std::vector<std::complex<double>>;

/// `size` is a power of two. The signal is cut or padded to it.
Spectrum spectrumOf(std::span<const double> signal, size_t size);
std::vector<double> signalOf(const Spectrum& spectrum);

/// The quickest response that has these natural logarithms of magnitude, by the folded cepstrum.
Spectrum minimumPhase(std::span<const double> logMagnitudes);

}  // namespace earshot
