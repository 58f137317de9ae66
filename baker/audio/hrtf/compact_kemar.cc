// Writes assets/hrtf/kemar.bin. After a change to the compaction, build the target `update_kemar`.
#include <cstdio>
#include <exception>

#include "baker/audio/hrtf/compact_hrtf.h"
#include "baker/base/files/atomic_file.h"

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: compact_kemar IN.sofa OUT.bin");
  earshot::MeasuredHrtf kemar = earshot::readSofaFile(argv[1]);
  kemar.credit = "KEMAR, measured by Bill Gardner and Keith Martin; copyright 1994 MIT Media Laboratory";
  earshot::writeFileAtomically(argv[2], encodeHrtf(compactHrtf(kemar)).payload);
  return 0;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "%s\n", fault.what());
  return 1;
}
