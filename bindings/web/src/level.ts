// What a level is made of, for a debug view.
import * as abi from "./core/abi.js";
import { type Vec3, array, vec3 } from "./core/codecs.js";
import { invalid } from "./core/error.js";
import type { Scene } from "./scene.js";
import type { Mover, World } from "./world.js";

/** The values of `Voxels.kinds`. A cell that holds several counts as the highest. */
export const VoxelKind = {
  air: 0,
  /** A curtain or a hedge, which routes pass through. */
  soft: 1,
  /** Furniture: it dulls a path and does not bend it. */
  local: 2,
  /** Routes bend round it. */
  global: 3,
} as const;

export interface VoxelBox {
  /** Every cell that this box touches is read. */
  low: Vec3;
  high: Vec3;
  /** A cell is 2 to this power of the finest voxels wide: 0 (the default) to 6. */
  shift?: number;
  /** With none, there are no doors or other movers. */
  world?: World;
  withMaterials?: boolean;
}

/** Cell (x, y, z) is element (z * counts[1] + y) * counts[0] + x. */
export interface Voxels {
  /** The lowest corner of the first cell. */
  low: Vec3;
  cellSize: number;
  counts: Vec3;
  kinds: Uint8Array;
  /** Places in `scene.materials`, if they were asked for. */
  materials: Uint16Array | undefined;
}

export interface MoverMesh extends abi.MoverMesh {
  /** Three for each triangle, where they are now. */
  corners: Vec3[];
}

export function readVoxels(
  scene: Scene,
  { low, high, shift = 0, world, withMaterials = false }: VoxelBox,
): Voxels {
  const { engine } = scene;
  const { c, heap, error } = engine;
  const cellSize = scene.info.voxelSize * 2 ** shift;
  const perAxis = (value: (axis: 0 | 1 | 2) => number): Vec3 => [value(0), value(1), value(2)];
  const first = perAxis((axis) => Math.floor(low[axis] / cellSize));
  const counts = perAxis((axis) => Math.floor(high[axis] / cellSize) - first[axis] + 1);
  if (!counts.every((count) => count > 0)) throw invalid("low must not be above high");
  const total = counts[0] * counts[1] * counts[2];
  return heap.scope(() => {
    const grid = engine.value(
      abi.Grid,
      { first: [...first], count: [...counts], shift, withoutMovers: !world },
      "the box",
    );
    const [kinds, materials] = [heap.temporary(total), withMaterials ? heap.temporary(2 * total) : 0];
    engine.check(
      c.earshot_level_voxels(
        scene.address,
        world?.addressIn(engine) ?? 0,
        grid,
        kinds,
        materials,
        total,
        error,
      ),
    );
    return {
      low: perAxis((axis) => first[axis] * cellSize),
      cellSize,
      counts,
      kinds: heap.bytes.slice(kinds, kinds + total),
      materials: withMaterials ? new Uint16Array(heap.bytes.buffer, materials, total).slice() : undefined,
    };
  });
}

export function readMoverMesh(scene: Scene, world: World, mover: Mover): MoverMesh {
  const { engine } = scene;
  const { c, heap, error } = engine;
  const id = world.find(mover);
  const read = (corners: number, capacity: number): abi.MoverMesh =>
    engine.output(abi.MoverMesh, (mesh) =>
      c.earshot_level_mover_mesh(scene.address, world.addressIn(engine), id, corners, capacity, mesh, error),
    );
  return heap.scope(() => {
    const { triangleCount } = read(0, 0);
    const corners = array<Vec3[]>(vec3, 3 * triangleCount);
    const at = heap.temporary(corners.size);
    return { ...read(at, triangleCount), corners: corners.read(heap, at) };
  });
}
