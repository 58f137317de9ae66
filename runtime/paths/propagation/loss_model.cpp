#include "runtime/paths/propagation/loss_model.h"

#include <numbers>

namespace earshot {
namespace {

constexpr double kZeroCelsius = 273.15;
constexpr float kDecibelsPerNeper = 20 / std::numbers::ln10_v<float>;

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

LossModel::LossModel(const EarshotSolverConfig& config)
    : scale_(config.diffraction_scale),
      cap_(config.diffraction_cap),
      largestDistance_(config.largest_distance) {
  const double speed = 343.2 * std::sqrt((config.temperature + kZeroCelsius) / (kZeroCelsius + 20));
  for (int band = 0; band < kBandCount; ++band) {
    screeningPerMetre_[band] = static_cast<float>(20 * kBandFrequencies[band] / (3 * speed));
    airPerMetre_[band] =
        static_cast<float>(airAbsorption(kBandFrequencies[band], config.temperature, config.humidity));
  }
}

Bands LossModel::diffraction(float detour) const {
  Bands loss{};
  for (int band = 0; detour > 0 && band < kBandCount; ++band) {
    loss[band] =
        scale_ * std::min(kDecibelsPerNeper / 2 * std::log(1 + screeningPerMetre_[band] * detour), cap_);
  }
  return loss;
}

Bands LossModel::air(float distance) const {
  Bands loss = airPerMetre_;
  for (float& band : loss) band *= distance;
  return loss;
}

Bands LossModel::gain(float detour, float distance, const Bands& occluders) const {
  Bands left = diffraction(detour);
  for (int band = 0; band < kBandCount; ++band) {
    left[band] =
        occluders[band] * std::exp((left[band] + airPerMetre_[band] * distance) * (-1 / kDecibelsPerNeper));
  }
  return left;
}

void LossModel::deliver(float distance, const Bands& gain, EarshotArrival& arrival) const {
  const bool isFar = largestDistance_ > 0 && distance > largestDistance_;
  arrival.distance = isFar ? largestDistance_ : distance;
  const float rest = isFar ? largestDistance_ / distance : 1;
  for (int band = 0; band < kBandCount; ++band) arrival.gain[band] = gain[band] * rest;
}

}  // namespace earshot
