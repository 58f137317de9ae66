// The container and every kind of chunk, with the checksums bypassed; then whatever loads is used.
#include <algorithm>
#include <random>

#include "formats/container.h"
#include "formats/format_error.h"
#include "tests/fuzz/use_scene.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

namespace earshot {
namespace {

Vector<Chunk> chunksIfSound(ByteSpan file) try {
  Vector<Chunk> chunks;
  for (const ChunkEntry& entry : readDirectory(file, file.size(), heapMemory())) {
    const ByteSpan payload = chunkPayload(file, entry);
    chunks.push_back({entry.id, entry.flags, Bytes(payload.begin(), payload.end())});
  }
  return chunks;
} catch (const FormatError&) {
  return {};
}

void mutateOneChunk(Vector<Chunk>& chunks, std::minstd_rand& random) {
  const size_t index = random() % chunks.size();
  Bytes& payload = chunks[index].payload;
  switch (random() % 16) {
    case 0:
      chunks.erase(chunks.begin() + index);
      break;
    case 1:
      chunks.push_back(Chunk(chunks[index]));
      [[fallthrough]];
    case 2:
      LLVMFuzzerMutate(reinterpret_cast<uint8_t*>(&chunks[index].id.key[random() % 3]), 4, 4);
      break;
    default:
      const size_t size = payload.size();
      payload.resize(size + 64);
      payload.resize(LLVMFuzzerMutate(payload.data(), size, payload.size()));
  }
}

}  // namespace
}  // namespace earshot

/// A blind change of a chunk's length would only ever test the directory, so most changes keep that sound.
extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t most, unsigned seed) {
  using namespace earshot;
  std::minstd_rand random(seed);
  Vector<Chunk> chunks = chunksIfSound({data, size});
  if (chunks.empty() || random() % 8 == 0) return LLVMFuzzerMutate(data, size, most);
  mutateOneChunk(chunks, random);
  const Bytes file = writeContainer(chunks, heapMemory());
  if (file.size() > most) return LLVMFuzzerMutate(data, size, most);
  std::ranges::copy(file, data);
  return file.size();
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  earshot::loadAndUseScene({data, size}, {});
  return 0;
}
