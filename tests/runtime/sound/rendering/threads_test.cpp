#include <atomic>
#include <thread>

#include <gtest/gtest.h>

#include "tests/support/render_rig.h"

namespace earshot {
namespace {

TEST(Threads, TheGameSetsASourceAndTheListenerWhileAudioPlaysAndTheNewestWins) {
  RenderRig shared(EARSHOT_OUTPUT_BINAURAL), alone(EARSHOT_OUTPUT_BINAURAL);
  const Signal noise = noiseSignal(12800);
  std::atomic<bool> isDone = false;
  std::atomic<int> changes = 0;
  std::thread game([&] {
    EarshotListener listener = earshot_listener();
    for (; !isDone; std::this_thread::yield()) {
      listener.orientation.yaw = ++changes % 360;
      shared.renderer.setListener(listener);
      shared.set(arrivalFrom(changes % 100));
    }
    shared.renderer.setListener(earshot_listener());
    shared.set(arrivalFrom(60));
  });
  while (changes < 200) shared.play(noise, 128);
  isDone = true;
  game.join();

  alone.set(arrivalFrom(60));
  for (RenderRig* rig : {&shared, &alone}) rig->play(noise, 128);
  for (const size_t ear : {0U, 1U})
    EXPECT_NEAR(levelOf(shared.channel(ear, 9600)), levelOf(alone.channel(ear, 9600)), 0.01);
}

}  // namespace
}  // namespace earshot
