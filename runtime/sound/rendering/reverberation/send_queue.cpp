#include "runtime/sound/rendering/reverberation/send_queue.h"

namespace earshot {
namespace {

/// A gain that moves by no more than this share in a quantum takes it as a step, at half the cost of a ramp.
/// That is 16 dB a second, and what the steps add lies 57 dB below the sound.
constexpr float kUnheardStep = 0.005F;

bool isNearlySteady(const SendQueue::Send& send) {
  bool isSteady = true;
  for (size_t i = 0; i < kSendCount; i += 2) {
    const float change = std::abs(send.to[i] - send.from[i]) + std::abs(send.to[i + 1] - send.from[i + 1]);
    isSteady &= change <= kUnheardStep * (send.to[i] + send.to[i + 1]);
  }
  return isSteady;
}

void mixSend(const Kernels& kernels, const SendQueue::Send& send, SendBuses::Moment& moment) {
  std::array<float*, kSendCount> fed;
  for (size_t band = 0; band < kBandCount; ++band) {
    const size_t shorter = send.target.shorter[band];
    moment.fed[band] |= 0b11U << shorter;
    fed[2 * band] = moment.buses[band][shorter].data();
    fed[2 * band + 1] = moment.buses[band][shorter + 1].data();
  }
  if (isNearlySteady(send)) {
    kernels.addScaled(send.signal, fed.data(), send.to.data());
  } else {
    kernels.addRamped(send.signal, fed.data(), send.from.data(), send.to.data());
  }
}

}  // namespace

SendQueue::SendQueue(size_t mostSends, size_t longestDelay, Memory* memory)
    : sends_(mostSends, memory), firsts_((longestDelay + 1) * kReverbGroups, kNone, memory) {}

void SendQueue::mixInto(const Kernels& kernels, SendBuses& buses) {
  if (count_ == 0) return;
  for (uint32_t& first : firsts_) {
    if (first == kNone) continue;
    SendBuses::Moment& moment = buses.at(sends_[first].target.delay, sends_[first].target.group);
    for (uint32_t index = first; index != kNone; index = sends_[index].next)
      mixSend(kernels, sends_[index], moment);
    first = kNone;
  }
  count_ = 0;
}

}  // namespace earshot
