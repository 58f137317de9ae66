// The baker's own readers of tables, TOML and meshes. The input's first line is the kind of file.
#include <stdexcept>

#include "baker/base/support/user_error.h"
#include "baker/base/text/csv_table.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/scanning.h"
#include "baker/base/text/toml_value.h"
#include "baker/input/helpers/import/collada/collada_file.h"
#include "baker/input/helpers/import/fbx/fbx_file.h"
#include "baker/input/helpers/import/prepared_file.h"
#include "baker/input/helpers/import/x3d/x3d_file.h"
#include "baker/input/import/gltf/gltf_file.h"
#include "baker/input/import/obj_file.h"
#include "baker/input/import/ply_file.h"

namespace earshot {

namespace {

std::string readNoFile(const std::filesystem::path& file) { throw UserError(file, "is out of reach"); }

void readEveryCell(std::string_view bytes) {
  const CsvTable table("fuzzed", decodeText(bytes), {"x", "y"});
  for (size_t row = 0; row < table.rowCount(); ++row) {
    table.optionalNumber(row, "y");
    table.number(row, "x");
  }
}

void readSomeKeys(std::string_view bytes) {
  const TomlValue root = TomlValue::parse("fuzzed", decodeText(bytes));
  for (const TomlValue& pattern : root.list("doors")) matchesGlob(pattern.text(), "Door_1");
  for (const TomlValue& mesh : root.list("meshes")) mesh.path();
  for (const TomlValue& source : root.list("source")) {
    for (const TomlValue& point : source.list("points")) point.vec3();
  }
  root.refuseUnknownKeys();
}

void readAsKind(std::string_view kind, std::string_view bytes) {
  if (kind == "csv") readEveryCell(bytes);
  if (kind == "toml") readSomeKeys(bytes);
  if (kind == "obj") parseObj("fuzzed", bytes);
  if (kind == "ply") parsePly(bytes);
  if (kind == "stl") prepareStl(bytes);
  if (kind == "dae") parseCollada(bytes);
  if (kind == "x3d") parseX3d(bytes);
  if (kind == "fbx") parseFbx(bytes);
  if (kind == "gltf") parseGltf(bytes, {.readBeside = readNoFile, .patience = 0.01});
}

}  // namespace
}  // namespace earshot

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) try {
  std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::string_view kind = earshot::takeLine(bytes);
  earshot::readAsKind(kind, bytes);
  return 0;
} catch (const std::runtime_error&) {
  return 0;
}
