import * as abi from "./core/abi.js";
import { type Options, type Vec3, requireCount, vec3 } from "./core/codecs.js";
import { invalid } from "./core/error.js";
import { Handle } from "./core/handle.js";
import type { Scene } from "./scene.js";

/** A mover's name in the level, or its number. The baked ones are 0 to `scene.info.moverCount - 1`. */
export type Mover = string | number;

export type MoverOptions = Options<Omit<abi.MoverConfig, "triangles" | "triangleCount">> & {
  /** Three corners each, in place of the box from `low` to `high`. */
  triangles?: readonly Vec3[];
};

/** What moves in a scene: its doors and other movers, and whatever the game adds. Every door starts shut. */
export class World extends Handle {
  constructor(scene: Scene, options: Options<abi.WorldConfig> = {}) {
    const { engine } = scene;
    const { c, error } = engine;
    const address = engine.create((world) => {
      const config = engine.config(abi.WorldConfig, c.earshot_world_config_init, options);
      return c.earshot_world_create(scene.address, config, world, error);
    });
    super(engine, address, c.earshot_world_destroy, [scene]);
  }

  /** A mover's number. */
  find(mover: Mover): number {
    if (typeof mover !== "string") return requireCount(mover, "mover");
    const { c, heap, error } = this.engine;
    return this.engine.create((id) =>
      c.earshot_world_find(this.address, heap.temporaryText(mover), id, error),
    );
  }

  info(mover: Mover): abi.MoverInfo {
    const { c, error } = this.engine;
    return this.engine.output(abi.MoverInfo, (info) =>
      c.earshot_world_mover_info(this.address, this.find(mover), info, error),
    );
  }

  /** 0 is shut and 1 is gone. In between, that share of the power gets by. */
  setOpenness(mover: Mover, openness: number): void {
    const { c, error } = this.engine;
    this.engine.check(c.earshot_world_set_openness(this.address, this.find(mover), openness, error));
  }

  place(mover: Mover, placement: Options<abi.Placement>): void {
    const { engine } = this;
    engine.run(() => {
      const given = engine.value(abi.Placement, placement, "placement");
      return engine.c.earshot_world_place(this.address, this.find(mover), given, engine.error);
    });
  }

  /** Adds an occluder or a hole, and returns its number. */
  add({ triangles = [], ...options }: MoverOptions): number {
    if (triangles.length % 3 !== 0) throw invalid("triangles must hold three corners for each");
    const { engine } = this;
    return engine.create((id) => {
      const config = engine.config(abi.MoverConfig, engine.c.earshot_mover_config_init, {
        ...options,
        triangles: triangles.length > 0 ? engine.values(vec3, triangles, "a corner") : 0,
        triangleCount: triangles.length / 3,
      });
      return engine.c.earshot_world_add(this.address, config, id, engine.error);
    });
  }

  remove(mover: Mover): void {
    this.engine.check(this.engine.c.earshot_world_remove(this.address, this.find(mover), this.engine.error));
  }
}
