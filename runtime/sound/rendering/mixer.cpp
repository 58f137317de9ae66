#include "runtime/sound/rendering/mixer.h"

namespace earshot {

Mixer::Mixer(const OutputStage& output, bool decorrelates, Memory* memory)
    : points(output.shape().pointBuses, output.shape().pointPast, memory),
      direct(output.speakers().layout().speakers.size(), EARSHOT_DECORRELATOR_DELAY, memory),
      diffuse(direct.count(), EARSHOT_DECORRELATOR_TAPS, memory),
      output_(output),
      decorrelators_(decorrelates ? direct.count() : 0, memory),
      feeds_(direct.count(), output.shape().feedPast, memory),
      renderedPoints_(output.shape().channels, EARSHOT_DECORRELATOR_DELAY, memory) {
  for (size_t i = 0; i < decorrelators_.size(); ++i)
    decorrelators_[i] = decorrelatorFor(output.speakers().layout(), i);
}

void Mixer::mixDown(const Kernels& kernels, std::span<Quantum> out) {
  if (!direct.isSilent() || !diffuse.isSilent()) {
    feeds_.markFed();
    for (size_t i = 0; i < feeds_.count(); ++i)
      std::copy_n(direct.bus(i) - latency(), kQuantum, feeds_.bus(i));
    for (size_t i = 0; i < decorrelators_.size() && !diffuse.isSilent(); ++i) {
      kernels.convolveAdding(diffuse.bus(i), decorrelators_[i].data(), EARSHOT_DECORRELATOR_TAPS,
                             feeds_.bus(i));
    }
  }
  if (!points.isSilent()) {
    renderedPoints_.markFed();
    output_.addPoints(kernels, points, renderedPoints_);
  }
  for (size_t i = 0; i < out.size(); ++i)
    std::copy_n(renderedPoints_.bus(i) - latency(), kQuantum, out[i].begin());
  if (!feeds_.isSilent()) output_.addFeeds(kernels, feeds_, out);
  for (BusBank* bank : {&points, &direct, &diffuse, &feeds_, &renderedPoints_}) bank->advance();
}

}  // namespace earshot
