import * as abi from "./core/abi.js";
import { type Options, type Vec3, array, f32, vec3 } from "./core/codecs.js";
import { Handle } from "./core/handle.js";
import { type Facing, writeDirectivity } from "./directivity.js";
import type { Scene } from "./scene.js";
import type { World } from "./world.js";

export interface Path extends Omit<abi.Path, "points" | "pointCount" | "arrivalCount"> {
  /** From the listener to the source. Empty unless the status is direct or diffracted. */
  points: Vec3[];
}

/** Answers one question at a time: by which path does this source reach this listener? */
export class Solver extends Handle {
  constructor(scene: Scene, options: Options<abi.SolverConfig> = {}) {
    const { engine } = scene;
    const { c, error } = engine;
    const address = engine.create((solver) => {
      const config = engine.config(abi.SolverConfig, c.earshot_solver_config_init, options);
      return c.earshot_solver_create(scene.address, config, solver, error);
    });
    super(engine, address, c.earshot_solver_destroy, [scene]);
  }

  /** With no world, every door is shut. */
  query(listener: Vec3, source: Vec3, world?: World, facing?: Facing): Path {
    const { engine } = this;
    const found = engine.output(abi.Path, (path) =>
      engine.c.earshot_solver_query_facing(
        this.address,
        world?.addressIn(engine) ?? 0,
        engine.point(listener, "listener"),
        engine.point(source, "source"),
        engine.point(facing?.forward ?? [0, 0, 0], "forward"),
        writeDirectivity(engine, facing?.directivity),
        path,
        engine.error,
      ),
    );
    found.arrivals.length = found.departures.length = found.arrivalCount;
    return Object.assign(found, {
      points: array<Vec3[]>(vec3, found.pointCount).read(engine.heap, found.points),
    });
  }
}

/** Gives exact answers about reverberation. It is far quicker while the listener and the world stay the same. */
export class ReverbSolver extends Handle {
  constructor(scene: Scene, options: Options<abi.ReverbConfig> = {}) {
    const { engine } = scene;
    const { c, error } = engine;
    const address = engine.create((solver) => {
      const config = engine.config(abi.ReverbConfig, c.earshot_reverb_config_init, options);
      return c.earshot_reverb_solver_create(scene.address, config, solver, error);
    });
    super(engine, address, c.earshot_reverb_solver_destroy, [scene]);
  }

  query(listener: Vec3, source: Vec3, world?: World): abi.Reverb {
    const { engine } = this;
    return engine.output(abi.Reverb, (reverb) =>
      engine.c.earshot_reverb_solver_query(
        this.address,
        world?.addressIn(engine) ?? 0,
        engine.point(listener, "listener"),
        engine.point(source, "source"),
        reverb,
        engine.error,
      ),
    );
  }

  /** The share of a sound made at the listener that leaves for the sky: 0 in a sealed room, near 1 in a field. */
  outdoors(listener: Vec3, world?: World): number {
    const { engine } = this;
    return engine.output(f32, (share) =>
      engine.c.earshot_reverb_solver_outdoors(
        this.address,
        world?.addressIn(engine) ?? 0,
        engine.point(listener, "listener"),
        share,
        engine.error,
      ),
    );
  }
}
