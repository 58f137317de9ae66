// What needs Assimp, OpenVDB or libmysofa, which this build goes without.
#include "baker/audio/bake_audio.h"
#include "baker/base/support/helper_program.h"
#include "baker/base/support/user_error.h"

namespace earshot {

Bytes runHelper(const std::string& program, const std::filesystem::path& file, double /*patience*/,
                ByteSpan /*request*/) {
  if (program == "earshot-vdb")
    throw UserError(file, "the Windows command has no OpenVDB. Use the Linux one.");
  throw UserError(file,
                  "the Windows command cannot read this kind of file. Export the level as glTF 2.0 without "
                  "compression, or as OBJ; or bake it on Linux.");
}

Chunk readSofaChunk(const std::filesystem::path& file) {
  throw UserError(file,
                  "the Windows command reads no SOFA file. Bake it into an .earshot file on Linux, and give "
                  "that to --hrtf.");
}

}  // namespace earshot
