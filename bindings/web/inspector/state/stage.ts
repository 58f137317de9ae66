import { type Bytes, Scene, Solver, Tracker, type Vec3, World, readMoverMesh } from "../../src/index.js";
import { Ground } from "./ground.js";

export interface StageMover {
  id: number;
  name: string;
  /** A baked file does not say. Whatever routes bend round can be opened. */
  isDoor: boolean;
  corners: Vec3[];
  low: Vec3;
  high: Vec3;
  /** Where it is heading, and how far it has got. */
  isOpen: boolean;
  openness: number;
}

/** The runtime's objects for one baked file. */
export class Stage {
  readonly world: World;
  readonly tracker: Tracker;
  readonly solver: Solver;
  readonly ground: Ground;
  readonly movers: StageMover[];

  static async load(bytes: Bytes): Promise<Stage> {
    const scene = await Scene.load(bytes);
    if (!scene.info.hasLevel) throw new Error("it holds gain tables and no level");
    if (!scene.info.hasVoxels) throw new Error("it holds maps and no voxels, so there is nothing to walk in");
    return new Stage(scene);
  }

  private constructor(readonly scene: Scene) {
    this.world = new World(scene);
    this.tracker = new Tracker(scene, { world: this.world, maxSources: 8 });
    this.solver = new Solver(scene);
    this.ground = new Ground(scene, this.world);
    this.movers = Array.from({ length: scene.info.moverCount }, (_, id) => {
      const { name, low, high } = this.world.info(id);
      const { role, corners } = readMoverMesh(scene, this.world, id);
      return { id, name, low, high, corners, isDoor: role === "global", isOpen: false, openness: 0 };
    });
  }

  get doors(): StageMover[] {
    return this.movers.filter((mover) => mover.isDoor);
  }

  /** Opens the named doors at once. */
  open(names: string[]): void {
    for (const door of this.doors.filter(({ name }) => names.includes(name))) {
      Object.assign(door, { isOpen: true, openness: 1 });
      this.world.setOpenness(door.id, 1);
    }
  }

  /** Returns whether any door moved. */
  swingDoors(share: number): boolean {
    const moving = this.movers.filter((door) => door.openness !== Number(door.isOpen));
    for (const door of moving) {
      door.openness = door.isOpen ? Math.min(1, door.openness + share) : Math.max(0, door.openness - share);
      this.world.setOpenness(door.id, door.openness);
    }
    return moving.length > 0;
  }
}
