/* Builds a maze at run time, bakes it, and asks for the path across it. Then it knocks a wall down, bakes
 * what that touched, and asks again. */
#include <earshot/bake.h>
#include <earshot/solver.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 16, EAST = 0, NORTH = 1 };
static const float CELL = 3, HEIGHT = 3, THICKNESS = 0.2F;

static EarshotError error;
static EarshotPartId walls[SIDE][SIDE][2]; /* Each cell's east and north wall, or 0 for a way through. */
static int visited[SIDE][SIDE];

static void check(EarshotResult result) {
  if (result == EARSHOT_OK) return;
  fprintf(stderr, "error: %s\n", error.message);
  exit(1);
}

/* Every box is the same cube, stretched and moved. */
static EarshotPartId add_box(EarshotBaker* baker, const char* material, EarshotVec3 low, EarshotVec3 size) {
  static const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 1, 1, 1, 1};
  static const uint32_t indices[] = {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                                     2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5};
  EarshotPart part = earshot_part();
  part.material = material;
  part.vertices = corners;
  part.vertex_count = 8;
  part.indices = indices;
  part.triangle_count = 12;
  part.origin = low;
  part.x_axis.x = size.x;
  part.y_axis.y = size.y;
  part.z_axis.z = size.z;
  EarshotPartId id = 0;
  check(earshot_baker_add(baker, &part, &id, &error));
  return id;
}

static void build_cells(EarshotBaker* baker) {
  add_box(baker, "Shell", (EarshotVec3){0, 0, 0}, (EarshotVec3){SIDE * CELL, SIDE * CELL, HEIGHT});
  for (int x = 0; x < SIDE; ++x) {
    for (int y = 0; y < SIDE; ++y) {
      walls[x][y][EAST] = add_box(baker, "Wall", (EarshotVec3){(x + 1.0) * CELL, 1.0 * y * CELL, 0},
                                  (EarshotVec3){THICKNESS, CELL + THICKNESS, HEIGHT});
      walls[x][y][NORTH] = add_box(baker, "Wall", (EarshotVec3){1.0 * x * CELL, (y + 1.0) * CELL, 0},
                                   (EarshotVec3){CELL + THICKNESS, THICKNESS, HEIGHT});
    }
  }
}

static void knock_down(EarshotBaker* baker, int x, int y, int side) {
  check(earshot_baker_remove(baker, walls[x][y][side], &error));
  walls[x][y][side] = 0;
}

/* Walks at random into cells that are new, through the walls on the way. */
static void carve(EarshotBaker* baker, int x, int y, uint32_t* seed) {
  static const int steps[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  visited[x][y] = 1;
  *seed = *seed * 1664525 + 1013904223;
  const uint32_t first = *seed >> 30;
  for (uint32_t turn = first; turn < first + 4; ++turn) {
    const int to_x = x + steps[turn % 4][0], to_y = y + steps[turn % 4][1];
    if (to_x < 0 || to_x >= SIDE || to_y < 0 || to_y >= SIDE || visited[to_x][to_y]) continue;
    knock_down(baker, to_x < x ? to_x : x, to_y < y ? to_y : y, to_x != x ? EAST : NORTH);
    carve(baker, to_x, to_y, seed);
  }
}

/* From the middle of a cell to that of the next one to the east. */
static void bake_and_listen(EarshotBaker* baker, int x, int y) {
  EarshotBaked baked = {.struct_size = sizeof baked};
  check(earshot_baker_bake(baker, NULL, &baked, &error));
  EarshotScene* scene = NULL;
  EarshotSolver* solver = NULL;
  check(earshot_scene_load(baked.bytes, baked.size, NULL, &scene, &error));
  EarshotSolverConfig config = earshot_solver_config();
  config.longest_path = SIDE * SIDE * CELL;
  check(earshot_solver_create(scene, &config, &solver, &error));

  const EarshotVec3 listener = {(x + 0.5) * CELL, (y + 0.5) * CELL, 1.6};
  const EarshotVec3 source = {listener.x + CELL, listener.y, listener.z};
  EarshotPath path = {.struct_size = sizeof path};
  check(earshot_solver_query(solver, NULL, listener, source, &path, &error));
  printf("baked %u of %u columns; %s, %.1f m\n", (unsigned)baked.columns_baked, (unsigned)baked.column_count,
         earshot_path_status_text(path.status), path.arrival.distance);
  earshot_solver_destroy(solver);
  earshot_scene_destroy(scene);
}

int main(void) {
  EarshotBaker* baker = NULL;
  check(earshot_baker_create(NULL, &baker, &error));
  check(earshot_baker_set_settings(baker, "[[material]]\nmatch = 'Wall'\npreset = 'brick'", &error));
  build_cells(baker);
  uint32_t seed = 1;
  carve(baker, 0, 0, &seed);

  const int y = SIDE / 2;
  int x = 0;
  while (!walls[x][y][EAST]) ++x;
  bake_and_listen(baker, x, y);
  knock_down(baker, x, y, EAST);
  bake_and_listen(baker, x, y);
  earshot_baker_destroy(baker);
  return 0;
}
