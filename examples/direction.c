/* From loading a file to a direction, in plain C.
 * usage: example_direction house.earshot      (the demo level) */
#include <earshot/solver.h>
#include <stdio.h>
#include <stdlib.h>

static void* read_file(const char* name, size_t* size) {
  FILE* file = fopen(name, "rb");
  if (!file) return NULL;
  const long end = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  void* bytes = end > 0 ? malloc((size_t)end) : NULL;
  rewind(file);
  *size = bytes ? fread(bytes, 1, (size_t)end, file) : 0;
  fclose(file);
  return bytes;
}

int main(int argc, char** argv) {
  size_t size = 0;
  void* bytes = argc == 2 ? read_file(argv[1], &size) : NULL;
  if (!bytes) {
    fprintf(stderr, "give the name of a readable .earshot file\n");
    return 2;
  }

  const EarshotVec3 in_the_hall = {10, 13, 1.6}, in_the_kitchen = {2, 14.5, 1.2};
  EarshotScene* scene = NULL;
  EarshotSolver* solver = NULL;
  EarshotPath path = {.struct_size = sizeof path};
  EarshotError error;
  EarshotResult result = earshot_scene_load(bytes, size, NULL, &scene, &error);
  free(bytes);
  if (result == EARSHOT_OK) result = earshot_solver_create(scene, NULL, &solver, &error);
  if (result == EARSHOT_OK)
    result = earshot_solver_query(solver, NULL, in_the_hall, in_the_kitchen, &path, &error);

  if (result == EARSHOT_OK) {
    const EarshotVec3 direction = path.arrival.direction;
    printf("%s: %.1f m, from (%.2f, %.2f, %.2f)\n", earshot_path_status_text(path.status),
           path.arrival.distance, direction.x, direction.y, direction.z);
  } else {
    fprintf(stderr, "%s: %s\n", argv[1], error.message);
  }
  earshot_solver_destroy(solver);
  earshot_scene_destroy(scene);
  return result == EARSHOT_OK ? 0 : 1;
}
