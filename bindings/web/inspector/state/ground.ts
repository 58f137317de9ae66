// Where a person can stand and walk, judged by the voxels. So it works for a file that came with no mesh.
import { type Scene, type Vec3, VoxelKind, type World, readVoxels } from "../../src/index.js";
import { plus } from "./vectors.js";

/** Above the top of the floor's voxels, which lies up to a voxel above the floor. */
export const EAR_HEIGHT = 1.5;
/** Two steps of a stair, as the body overlaps the next one. */
const STEP_HEIGHT = 0.55;
/** Voxels narrow a 0.8 m door to 0.6 m. */
const BODY_RADIUS = 0.15;
const LONGEST_DROP = 12;

export class Ground {
  private readonly voxel: number;

  constructor(
    private readonly scene: Scene,
    private readonly world: World,
  ) {
    this.voxel = scene.info.voxelSize;
  }

  /** Whether a global occluder reaches into the box. Furniture stops nobody. */
  isBlocked(low: Vec3, high: Vec3): boolean {
    return readVoxels(this.scene, { low, high, world: this.world }).kinds.includes(VoxelKind.global);
  }

  hasRoom([x, y, ear]: Vec3, radius = BODY_RADIUS): boolean {
    const knee = ear - EAR_HEIGHT + STEP_HEIGHT + this.voxel;
    return !this.isBlocked(
      [x - radius, y - radius, Math.min(knee, ear)],
      [x + radius, y + radius, ear + 0.1],
    );
  }

  /** The top of the first floor at or below a point. */
  floorBelow([x, y, z]: Vec3, depth = LONGEST_DROP): number | undefined {
    const { kinds, low } = readVoxels(this.scene, {
      low: [x, y, z - depth],
      high: [x, y, z],
      world: this.world,
    });
    const found = kinds.lastIndexOf(VoxelKind.global);
    return found < 0 ? undefined : low[2] + (found + 1) * this.voxel;
  }

  /** Where the ears come to rest. With no floor below, they stay where they are. */
  stand(ear: Vec3): Vec3 {
    const floor = this.floorBelow(plus(ear, [0, 0, STEP_HEIGHT - EAR_HEIGHT]));
    return floor === undefined ? ear : [ear[0], ear[1], floor + EAR_HEIGHT];
  }

  /** Takes a short step, or slides along the wall that is in its way. From within a wall, any step is allowed. */
  step(ear: Vec3, [dx, dy]: Vec3): Vec3 {
    const isStuck = !this.hasRoom(ear);
    for (const tried of [
      [dx, dy, 0],
      [dx, 0, 0],
      [0, dy, 0],
    ] as const) {
      const next = plus(ear, tried);
      if (this.hasRoom(next)) return this.stand(next);
      if (isStuck) return next;
    }
    return ear;
  }

  /** The nearest place to stand within `reach` of a point at ear height, on about the same floor. */
  nearestRoom(ear: Vec3, reach: number): Vec3 | undefined {
    for (let radius = 0; radius <= reach; radius += Math.max(0.25, radius / 4)) {
      for (let turn = 0; turn < (radius ? 12 : 1); ++turn) {
        const angle = (turn * Math.PI) / 6;
        const tried = plus(ear, [Math.cos(angle), Math.sin(angle), 0], radius);
        if (this.hasRoom(tried, 0.25) && this.floorBelow(tried, EAR_HEIGHT + 0.6) !== undefined)
          return this.stand(tried);
      }
    }
    return undefined;
  }
}
