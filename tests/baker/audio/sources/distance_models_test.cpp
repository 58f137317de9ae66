// Each model against numerical integration over the source.
#include <gtest/gtest.h>

#include "baker/audio/sources/source_integral.h"

namespace earshot {
namespace {

/// The least and the most by which a model lies above the integral, in decibels.
struct ModelError {
  double least = 0, most = 0;

  void sweep(CurveModel model, Outline outline, double nearest, double farthest,
             std::optional<double> hertz = {}) {
    DistanceLaw law;
    law.minDistance = 0.001;
    for (double d = nearest; d < farthest; d *= 1.1) {
      const double error = 20 * std::log10(curveGain(model, law, outline, d, hertz.value_or(0)) /
                                           integratedGain(outline, d, hertz));
      least = std::min(least, error);
      most = std::max(most, error);
    }
  }
};

TEST(DistanceModels, TheIntegralMatchesTheClosedFormOfALine) {
  for (const double d : {0.1, 3.0, 400.0}) {
    EXPECT_NEAR(integratedGain({60, 0}, d) / std::sqrt(2 * std::atan(30 / d) / (60 * d)), 1, 1e-4);
  }
}

TEST(DistanceModels, DiffuseModelsKeepWithinTheirStatedErrors) {
  struct Case {
    CurveModel model;
    double least, most;
  };
  for (const Case& c : std::initializer_list<Case>{{CurveModel::kThreePiece, -1.1, 0.3},
                                                   {CurveModel::kTwoPiece, -1.1, 1.4},
                                                   {CurveModel::kQuadratic, -1.1, 0.5},
                                                   {CurveModel::kArea, -3.2, 1.3},
                                                   {CurveModel::kAreaRefined, -1.2, 1.6},
                                                   {CurveModel::kAreaSimple, -0.9, 2.7}}) {
    ModelError error;
    for (const double width :
         c.model < CurveModel::kArea ? std::vector{0.0} : std::vector{2.0, 10.0, 50.0, 100.0}) {
      error.sweep(c.model, {100, width}, 0.1, 2000);
    }
    EXPECT_NEAR(error.least, c.least, 0.15) << static_cast<int>(c.model);
    EXPECT_NEAR(error.most, c.most, 0.15) << static_cast<int>(c.model);
  }
}

TEST(DistanceModels, AnAreaWithoutWidthIsTheThreePieceLine) {
  for (const CurveModel model : {CurveModel::kArea, CurveModel::kAreaRefined, CurveModel::kAreaSimple}) {
    for (double d = 0.1; d < 200; d *= 1.5) {
      EXPECT_DOUBLE_EQ(curveGain(model, DistanceLaw(), {60, 0}, d, 0),
                       curveGain(CurveModel::kThreePiece, DistanceLaw(), {60, 0}, d, 0));
    }
  }
}

TEST(DistanceModels, TheCoherentModelKeepsWithinTheRippleOfTheField) {
  for (const double hertz : {250, 1000, 4000}) {
    ModelError error;
    error.sweep(CurveModel::kCoherent, {10, 0}, 1, 1e4, hertz);
    EXPECT_GT(error.least, -2.7) << hertz;
    EXPECT_LT(error.most, 2.7) << hertz;
  }
}

TEST(DistanceModels, TheBroadbandModelFollowsCoherentWhiteNoise) {
  for (double d = 1; d < 1e4; d *= 1.5) {
    const double model = curveGain(CurveModel::kCoherentBroadband, DistanceLaw(), {5, 0}, d, 0);
    EXPECT_NEAR(20 * std::log10(model / integratedBroadbandGain(5, d)), 0, 2) << d;
  }
}

}  // namespace
}  // namespace earshot
