#include "runtime/level/streaming/file_reader.h"

#include "runtime/core/failure.h"

namespace earshot {

ByteSpan FileReader::read(uint64_t offset, uint64_t size) {
  buffer_.resize(static_cast<size_t>(std::min(size, config_.file_size - offset)));
  if (!buffer_.empty() &&
      config_.read(config_.user, offset, buffer_.data(), buffer_.size()) != buffer_.size()) {
    throw Failure(EARSHOT_READ_FAILED, "the reader could not give %.0f bytes at offset %.0f",
                  static_cast<double>(buffer_.size()), static_cast<double>(offset));
  }
  return buffer_;
}

Vector<ChunkEntry> FileReader::directory() {
  const size_t end = directoryEnd(read(0, kContainerHeaderSize));
  return readDirectory(read(0, end), config_.file_size, buffer_.get_allocator().resource());
}

ByteSpan FileReader::payloadOf(const ChunkEntry& entry) {
  verifyChunk(entry, read(entry.offset, entry.size));
  return buffer_;
}

}  // namespace earshot
