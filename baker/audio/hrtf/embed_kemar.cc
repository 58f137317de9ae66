// A build step: `embed_kemar IN.sofa OUT.cpp` writes the definition of builtInHrtf().
#include <cstdio>
#include <fstream>

#include "baker/audio/hrtf/compact_hrtf.h"

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: embed_kemar IN.sofa OUT.cpp");
  earshot::MeasuredHrtf kemar = earshot::readSofaFile(argv[1]);
  kemar.credit = "KEMAR, measured by Bill Gardner and Keith Martin; copyright 1994 MIT Media Laboratory";
  std::ofstream out(argv[2]);
  out << "#include \"baker/audio/hrtf/built_in_hrtf.h\"\n"
         "static constexpr uint8_t kKemarPayload[] = {";
  for (const int byte : encodeHrtf(compactHrtf(kemar)).payload) out << byte << ",\n";
  out << "};\nearshot::ByteSpan earshot::builtInHrtf() { return kKemarPayload; }\n" << std::flush;
  if (!out) throw std::runtime_error(std::string("cannot write ") + argv[2]);
  return 0;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "%s\n", fault.what());
  return 1;
}
