#include "baker/audio/hrtf/sofa_chunk.h"

#include "baker/audio/hrtf/compact_hrtf.h"

namespace earshot {

Chunk readSofaChunk(const std::filesystem::path& file) { return encodeHrtf(compactHrtf(readSofaFile(file))); }

}  // namespace earshot
