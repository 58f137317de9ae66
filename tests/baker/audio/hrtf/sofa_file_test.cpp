#include "baker/audio/hrtf/sofa_file.h"

#include <deque>

#include <gmock/gmock.h>
#include <mysofa.h>

#include "tests/baker_support/refusal.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

/// A set as libmysofa would have loaded it. In the head's frame its sources lie 2 m ahead, to the left,
/// behind and above, and the one on the left is louder at the first receiver.
class Sofa : public testing::Test {
 protected:
  Sofa() {
    sofa.M = 4;
    sofa.R = 2;
    sofa.N = 1;
    sofa.attributes = attribute("SOFAConventions", "SimpleFreeFieldHRIR");
    set(sofa.DataIR, {1, 1, 2, 0.5F, 1, 1, 1, 1});
    set(sofa.DataSamplingRate, {48000});
    set(sofa.SourcePosition, {0, 0, 2, 90, 0, 2, 180, 0, 2, 0, 90, 2}, "spherical");
    set(sofa.ReceiverPosition, {0, 0.09F, 0, 0, -0.09F, 0}, "cartesian");
  }

  void set(MYSOFA_ARRAY& array, std::vector<float> values, const char* type = nullptr) {
    std::vector<float>& kept = arrays_.emplace_back(std::move(values));
    array = {kept.data(), static_cast<unsigned>(kept.size()), type ? attribute("Type", type) : nullptr};
  }

  MYSOFA_ATTRIBUTE* attribute(const char* name, const char* value) {
    return &attributes_.emplace_back(
        MYSOFA_ATTRIBUTE{nullptr, texts_.emplace_back(name).data(), texts_.emplace_back(value).data()});
  }

  void expectThePlainSet() const {
    const MeasuredHrtf hrtf = measurementsOf(sofa, "a.sofa");
    ASSERT_EQ(hrtf.measurements.size(), 4U);
    EXPECT_NEAR(hrtf.radius, 2, 1e-5);
    for (size_t i = 0; const Vec3 wanted : {Vec3{0, 1, 0}, Vec3{-1, 0, 0}, Vec3{0, -1, 0}, Vec3{0, 0, 1}})
      EXPECT_LT(distance(hrtf.measurements[i++].direction, wanted), 1e-5) << "measurement " << i;
    EXPECT_EQ(hrtf.measurements[1].ears[0].response[0], 2);
  }

  MYSOFA_HRTF sofa{};

 private:
  std::deque<std::vector<float>> arrays_;
  std::deque<std::string> texts_;
  std::deque<MYSOFA_ATTRIBUTE> attributes_;
};

TEST_F(Sofa, TakesEarsInSphericalCoordinatesOrOffTheAxis) {
  set(sofa.ReceiverPosition, {90, 0, 0.09F, 270, 0, 0.09F}, "spherical");
  expectThePlainSet();
  set(sofa.ReceiverPosition, {-0.03F, 0.08F, -0.025F, -0.03F, -0.085F, -0.02F}, "cartesian");
  expectThePlainSet();
  EXPECT_GE(readSofaFile(sourcePath("tests/data/sofa/spherical-ears.sofa")).measurements.size(), 4U);
}

TEST_F(Sofa, FindsTheLeftEarWhicheverComesFirst) {
  set(sofa.ReceiverPosition, {0, -0.09F, 0, 0, 0.09F, 0}, "cartesian");
  expectThePlainSet();
  set(sofa.DataIR, {1, 1, 0.5F, 2, 1, 1, 1, 1});
  expectThePlainSet();
}

TEST_F(Sofa, FollowsAListenerWhoStandsAndFacesAnywhere) {
  // Lying on the back, with the crown toward +y: ahead is +z, and left is +x.
  set(sofa.ListenerPosition, {5, 0, 1}, "cartesian");
  set(sofa.ListenerView, {0, 0, 3}, "cartesian");
  set(sofa.ListenerUp, {0, 1, 0});
  set(sofa.SourcePosition, {5, 0, 3, 7, 0, 1, 5, 0, -1, 5, 2, 1}, "cartesian");
  expectThePlainSet();
  set(sofa.ListenerView, {0, 90, 1}, "spherical");
  set(sofa.ListenerUp, {90, 0, 1});
  expectThePlainSet();
}

TEST_F(Sofa, FollowsAListenerWhoTurnsBeforeOneLoudspeaker) {
  set(sofa.SourcePosition, {2, 0, 0}, "cartesian");
  set(sofa.ListenerView, {1, 0, 0, 0, -1, 0, -1, 0, 0, 0, 0, -1}, "cartesian");
  set(sofa.ListenerUp, {0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0});
  expectThePlainSet();
}

TEST_F(Sofa, TakesACartesianUpBesideASphericalView) {
  set(sofa.ListenerView, {0, 0, 1}, "spherical");
  set(sofa.ListenerUp, {0, 0, 1});
  expectThePlainSet();
}

TEST_F(Sofa, NamesWhatItCannotUse) {
  const auto refusal = [this] { return refusalOf([this] { measurementsOf(sofa, "a.sofa"); }); };
  set(sofa.ListenerView, {1, 0, 0, 1, 0, 0});
  EXPECT_THAT(refusal(), testing::HasSubstr("a.sofa: its arrays do not match"));
  sofa.attributes = attribute("SOFAConventions", "SingleRoomSRIR");
  EXPECT_THAT(refusal(), testing::HasSubstr("SimpleFreeFieldHRIR"));
}

}  // namespace
}  // namespace earshot
