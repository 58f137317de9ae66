#include "baker/input/vdb/vdb_messages.h"

#include "baker/base/support/plain_bytes.h"

namespace earshot {

Bytes encodeVdbMessage(const VdbMessage& message) {
  Bytes bytes;
  ByteWriter out(bytes);
  out.u8(message.isWrite);
  out.f64(message.voxelSize);
  out.f64(message.scale);
  out.u8(message.up ? 1 + static_cast<int>(*message.up) : 0);
  writePlainArray(out, message.sizeShifts);
  out.varint(message.ignore.size());
  for (const std::string& pattern : message.ignore) out.text(pattern);
  out.varint(message.sets.size());
  for (const GridVoxels& set : message.sets) {
    out.text(set.name);
    out.u8(static_cast<uint8_t>(set.occluder));
    out.f32(set.occlusion);
    writePlainArray(out, set.bricks);
    out.text(set.whyUnread);
  }
  return bytes;
}

VdbMessage decodeVdbMessage(ByteSpan bytes) {
  ByteReader in(bytes, "a message of earshot-vdb");
  VdbMessage message{in.u8() != 0, in.f64(), in.f64()};
  if (const uint32_t up = in.bounded(2)) message.up = static_cast<UpAxis>(up - 1);
  readPlainArray(in, message.sizeShifts);
  message.ignore.resize(in.count());
  for (std::string& pattern : message.ignore) pattern = in.text();
  message.sets.resize(in.count());
  for (GridVoxels& set : message.sets) {
    set.name = in.text();
    set.occluder = static_cast<Occluder>(in.bounded(2));
    set.occlusion = in.f32();
    readPlainArray(in, set.bricks);
    set.whyUnread = in.text();
  }
  return message;
}

}  // namespace earshot
