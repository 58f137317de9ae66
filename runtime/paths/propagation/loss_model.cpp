#include "runtime/paths/propagation/loss_model.h"

#include <numbers>

#include "runtime/core/failure.h"

namespace earshot {
namespace {

constexpr double kZeroCelsius = 273.15;
constexpr float kDecibelsPerNeper = 20 / std::numbers::ln10_v<float>;
/// In dB: where ISO 9613-2 ends the loss at one edge.
constexpr float kDetourCap = 20;

}  // namespace

double airAbsorption(double frequency, double celsius, double humidity) {
  const double kelvin = celsius + kZeroCelsius;
  const double warmth = kelvin / (kZeroCelsius + 20);
  const double vapour = humidity * std::pow(10, 4.6151 - 6.8346 * std::pow(273.16 / kelvin, 1.261));
  const double oxygen = 24 + 4.04e4 * vapour * (0.02 + vapour) / (0.391 + vapour);
  const double nitrogen =
      (9 + 280 * vapour * std::exp(-4.170 * (1 / std::cbrt(warmth) - 1))) / std::sqrt(warmth);
  const double squared = frequency * frequency;
  const double relaxation = 0.01275 * std::exp(-2239.1 / kelvin) / (oxygen + squared / oxygen) +
                            0.1068 * std::exp(-3352.0 / kelvin) / (nitrogen + squared / nitrogen);
  return 8.686 * squared * (1.84e-11 * std::sqrt(warmth) + std::pow(warmth, -2.5) * relaxation);
}

void listAsLosses(const Bands& gain, std::span<float, kBandCount> losses) {
  for (int band = 0; band < kBandCount; ++band)
    losses[band] = gain[band] == 1 ? 0 : -20 * std::log10(std::max(gain[band], 1e-10F));
}

LossModel::LossModel(const EarshotSolverConfig& config)
    : scale_(config.diffraction_scale), largestDistance_(config.largest_distance) {
  requireArgument(isKnown(config.loss_model, EARSHOT_LOSS_MODEL_DETOUR), "unknown loss model");
  isByDetour_ = config.loss_model == EARSHOT_LOSS_MODEL_DETOUR;
  const bool hasOwnCap = isByDetour_ && config.diffraction_cap == EARSHOT_CAP_OF_MODEL;
  leastGain_ = std::exp(-(hasOwnCap ? kDetourCap : config.diffraction_cap) / kDecibelsPerNeper);
  const double speed = 343.2 * std::sqrt((config.temperature + kZeroCelsius) / (kZeroCelsius + 20));
  for (int band = 0; band < kBandCount; ++band) {
    wavelengths_[band] = static_cast<float>(speed / kBandFrequencies[band]);
    screeningPerMetre_[band] = 20 / (3 * wavelengths_[band]);
    airPerMetre_[band] =
        static_cast<float>(airAbsorption(kBandFrequencies[band], config.temperature, config.humidity));
  }
}

Bands LossModel::tuned(Bands edges) const {
  for (float& band : edges) {
    band = std::max(band, leastGain_);
    if (scale_ != 1) band = std::pow(band, scale_);
  }
  return edges;
}

Bands LossModel::pastDetour(float detour) const {
  Bands gain = screeningPerMetre_;
  for (float& band : gain) band = 1 / std::sqrt(1 + band * std::max(detour, 0.0F));
  return tuned(gain);
}

Bands LossModel::followDetour(Bands edges, float before, float now) const {
  // Lengths are floats, so a route that has not moved differs from itself by this much.
  constexpr float kRounding = 2e-5F;
  if (std::abs(now - before) < kRounding) return edges;
  if (isByDetour_) return pastDetour(now);
  const Bands from = pastDetour(before), to = pastDetour(now);
  for (int band = 0; band < kBandCount; ++band) {
    if (from[band] > 0)
      edges[band] = std::min(edges[band] * to[band] / from[band], std::max(edges[band], 1.0F));
  }
  return edges;
}

Bands LossModel::air(float distance) const {
  Bands loss = airPerMetre_;
  for (float& band : loss) band *= distance;
  return loss;
}

Bands LossModel::pastAir(Bands gain, float distance) const {
  for (int band = 0; band < kBandCount; ++band)
    gain[band] *= std::exp(airPerMetre_[band] * distance * (-1 / kDecibelsPerNeper));
  return gain;
}

Bands LossModel::gain(float detour, float distance, const Bands& occluders) const {
  return pastAir(product(pastDetour(detour), occluders), distance);
}

void LossModel::deliver(float distance, const Bands& gain, EarshotArrival& arrival) const {
  const bool isFar = largestDistance_ > 0 && distance > largestDistance_;
  arrival.distance = isFar ? largestDistance_ : distance;
  const float rest = isFar ? largestDistance_ / distance : 1;
  for (int band = 0; band < kBandCount; ++band) arrival.gain[band] = gain[band] * rest;
}

}  // namespace earshot
