#include "formats/layout.h"

namespace earshot {

bool sameName(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return std::ranges::equal(a, b, {}, lower, lower);
}

bool Layout::isCalled(std::string_view wanted) const {
  return sameName(name, wanted) || (!alias.empty() && sameName(alias, wanted));
}

ChannelMask Layout::panned(ChannelMask excluded) const {
  ChannelMask mask = 0;
  for (size_t i = 0; i < speakers.size(); ++i) mask |= ChannelMask{!speakers[i].lfe} << i;
  return mask & ~excluded;
}

void writeLayout(ByteWriter& out, const Layout& layout) {
  out.text(layout.name);
  out.text(layout.alias);
  out.varint(layout.speakers.size());
  for (const Loudspeaker& speaker : layout.speakers) {
    out.text(speaker.label);
    out.u8(speaker.lfe);
    for (const double value : {speaker.azimuth, speaker.elevation, speaker.distance}) out.f64(value);
    for (int axis = 0; axis < 3; ++axis) out.f64(speaker.position[axis]);
  }
}

Layout readLayout(ByteReader& in, Memory* memory) {
  Layout layout(memory);
  layout.name = in.text();
  layout.alias = in.text();
  const size_t count = in.bounded(kMaxChannels);
  layout.speakers.reserve(count);
  for (size_t i = 0; i < count; ++i) {
    Loudspeaker speaker{String(in.text(), memory)};
    speaker.lfe = in.bounded(1) != 0;
    speaker.azimuth = in.f64();
    speaker.elevation = in.f64();
    speaker.distance = in.f64();
    in.require(std::abs(speaker.azimuth) <= 180 && std::abs(speaker.elevation) <= 90 && speaker.distance >= 0,
               "a loudspeaker's angle or distance is out of range");
    for (int axis = 0; axis < 3; ++axis) {
      speaker.position[axis] = in.f64();
      in.require(std::abs(speaker.position[axis]) <= 1, "a loudspeaker is outside the room cube");
    }
    for (const Loudspeaker& other : layout.speakers) {
      in.require(speaker.lfe || other.lfe || speaker.position != other.position, "two loudspeakers coincide");
    }
    layout.speakers.push_back(std::move(speaker));
  }
  in.require(layout.panned() != 0, "a layout has no loudspeaker");
  return layout;
}

}  // namespace earshot
