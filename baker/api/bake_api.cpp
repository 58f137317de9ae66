#include "baker/api/bake_boundary.h"
#include "baker/api/baker_handle.h"

using namespace earshot;

namespace {

/// Runs `body` on a baker that is there, and that is not calling back from a bake.
template <class Body>
EarshotResult withBaker(EarshotBaker* baker, EarshotError* error, Body&& body) noexcept {
  if (!baker) return fail(error, EARSHOT_INVALID_ARGUMENT, "the baker is NULL");
  if (baker->isBaking) return fail(error, EARSHOT_INVALID_ARGUMENT, "the baker is in the middle of a bake");
  return guardedBake(error, &baker->message, body);
}

EarshotPart wholePart(const EarshotPart* given) {
  requireArgument(given != nullptr, "the part is NULL");
  return withDefaults(given, earshot_part());
}

}  // namespace

void earshot_baker_config_init(EarshotBakerConfig* into, size_t size) {
  deliverDefaults({.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, 1}, .keep_tiles = 1}, into, size);
}

void earshot_part_init(EarshotPart* into, size_t size) {
  deliverDefaults(
      {.vertex_stride = 3 * sizeof(float), .x_axis = {1, 0, 0}, .y_axis = {0, 1, 0}, .z_axis = {0, 0, 1}},
      into, size);
}

void earshot_bake_config_init(EarshotBakeConfig* into, size_t size) { deliverDefaults({}, into, size); }

EarshotResult earshot_baker_create(const EarshotBakerConfig* config, EarshotBaker** baker,
                                   EarshotError* error) {
  return guardedBake(error, nullptr, [&] {
    requireArgument(baker != nullptr, "earshot_baker_create needs a place for the baker");
    *baker = nullptr;
    *baker = new EarshotBaker(withDefaults(config, earshot_baker_config()));
  });
}

void earshot_baker_destroy(EarshotBaker* baker) { delete baker; }

EarshotResult earshot_baker_set_settings(EarshotBaker* baker, const char* text, EarshotError* error) {
  return withBaker(baker, error, [&] { baker->setSettings(text ? text : ""); });
}

EarshotResult earshot_baker_set_file(EarshotBaker* baker, const char* name, const void* bytes, size_t size,
                                     EarshotError* error) {
  return withBaker(baker, error, [&] {
    requireArgument(name && *name && (bytes || size == 0), "earshot_baker_set_file needs a name and bytes");
    baker->files.set(name, {static_cast<const uint8_t*>(bytes), size});
  });
}

EarshotResult earshot_baker_add(EarshotBaker* baker, const EarshotPart* part, EarshotPartId* id,
                                EarshotError* error) {
  if (id) *id = 0;
  return withBaker(baker, error, [&] {
    const EarshotPartId added = baker->parts.add(wholePart(part));
    if (id) *id = added;
  });
}

EarshotResult earshot_baker_replace(EarshotBaker* baker, EarshotPartId id, const EarshotPart* part,
                                    EarshotError* error) {
  return withBaker(baker, error, [&] { baker->parts.replace(id, wholePart(part)); });
}

EarshotResult earshot_baker_remove(EarshotBaker* baker, EarshotPartId id, EarshotError* error) {
  return withBaker(baker, error, [&] { baker->parts.remove(id); });
}

void earshot_baker_clear(EarshotBaker* baker) {
  withBaker(baker, nullptr, [&] { baker->parts.clear(); });
}

EarshotResult earshot_baker_bake(EarshotBaker* baker, const EarshotBakeConfig* config, EarshotBaked* baked,
                                 EarshotError* error) {
  return withBaker(baker, error, [&] {
    requireArgument(isSized(baked), kUnsized);
    deliver({}, baked);
    const BakeFigures figures = baker->bake(withDefaults(config, earshot_bake_config()));
    deliver({.warning_count = static_cast<uint32_t>(baker->warnings.size()),
             .bytes = baker->file.data(),
             .size = baker->file.size(),
             .triangle_count = figures.triangles,
             .column_count = static_cast<uint32_t>(figures.columns),
             .columns_baked = static_cast<uint32_t>(figures.done.classified)},
            baked);
  });
}

void earshot_baker_cancel(EarshotBaker* baker) {
  if (baker) baker->isCancelled = true;
}

const char* earshot_baker_warning(const EarshotBaker* baker, uint32_t index) {
  return baker && index < baker->warnings.size() ? baker->warnings[index].c_str() : nullptr;
}

const char* earshot_baker_message(const EarshotBaker* baker) { return baker ? baker->message.c_str() : ""; }

size_t earshot_baker_memory(const EarshotBaker* baker) {
  if (!baker) return 0;
  return sizeof *baker + baker->parts.bytes() + baker->files.bytes() + baker->cache.bytes() +
         baker->file.capacity();
}
