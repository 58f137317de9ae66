#include "baker/tools/plot/legend.h"

#include <gtest/gtest.h>

namespace earshot {
namespace {

TEST(Legend, ALongLabelStaysWithinTheWidthAndTakesMoreHeight) {
  constexpr double kWidth = 500;
  Legend brief(kWidth, FieldScale::decayTime()), wordy = brief;
  brief.add(Symbol::kLevels, {}, "decay time");
  wordy.add(Symbol::kLevels, {}, "decay time of a sound made there, at z 1.7 m, 800 Hz to 8 kHz");
  EXPECT_GT(wordy.height(), brief.height());

  Canvas whole(900, 200, Colour::hex(0xFFFFFF)), clipped = whole;
  clipped.clip({0, 0, kWidth + 2, 10 + wordy.height()});
  wordy.draw(whole, {0, 10});
  wordy.draw(clipped, {0, 10});
  EXPECT_TRUE(whole.png() == clipped.png());
}

}  // namespace
}  // namespace earshot
