import * as abi from "./core/abi.js";
import { type Options, type Vec3, f32, requireCount } from "./core/codecs.js";
import { Handle } from "./core/handle.js";
import { type Facing, writeDirectivity } from "./directivity.js";
import type { Scene } from "./scene.js";
import type { World } from "./world.js";

export type TrackerOptions = Options<Omit<abi.TrackerConfig, "solver">> & {
  /** With none, every door stays shut. */
  world?: World;
  solver?: Options<abi.SolverConfig>;
  /** Whether to follow the reverb too. Default true. */
  reverb?: boolean | Options<abi.ReverbConfig>;
};

export interface Tracked extends Omit<abi.Tracked, "arrivalCount"> {
  /** Unless the tracker was made without. */
  reverb: abi.Reverb | undefined;
}

/** Follows many sources from frame to frame, and fades between routes so that nothing jumps. */
export class Tracker extends Handle {
  private readonly hasReverb: boolean;

  constructor(scene: Scene, { world, solver = {}, reverb = true, ...options }: TrackerOptions = {}) {
    const { engine } = scene;
    const { c, error } = engine;
    const address = engine.create((tracker) => {
      const config = engine.config(abi.TrackerConfig, c.earshot_tracker_config_init, {
        ...options,
        solver: engine.config(abi.SolverConfig, c.earshot_solver_config_init, solver),
      });
      return c.earshot_tracker_create(scene.address, world?.addressIn(engine) ?? 0, config, tracker, error);
    });
    super(engine, address, c.earshot_tracker_destroy, [scene, world]);
    this.hasReverb = reverb !== false;
    if (reverb === false) return;
    engine.run(() => {
      const config = engine.config(
        abi.ReverbConfig,
        c.earshot_reverb_config_init,
        reverb === true ? {} : reverb,
      );
      return c.earshot_tracker_add_reverb(address, config, error);
    });
  }

  /** Starts or moves a source, numbered by you from 0. `loudness` only decides who is served first. */
  setSource(source: number, position: Vec3, loudness = 1): void {
    const { engine } = this;
    engine.run(() =>
      engine.c.earshot_tracker_set_source(
        this.address,
        requireCount(source, "source"),
        engine.point(position, "position"),
        loudness,
        engine.error,
      ),
    );
  }

  /** Which way a source faces, and how loud it is round that. With none, it faces no way. */
  setFacing(source: number, facing: Facing | undefined): void {
    const { engine, address } = this;
    const { c, error } = engine;
    requireCount(source, "source");
    engine.run(() =>
      c.earshot_tracker_set_directivity(
        address,
        source,
        writeDirectivity(engine, facing?.directivity),
        error,
      ),
    );
    if (facing)
      engine.run(() =>
        c.earshot_tracker_set_facing(address, source, engine.point(facing.forward, "forward"), error),
      );
  }

  setListener(position: Vec3, listener = 0): void {
    const { engine } = this;
    engine.run(() =>
      engine.c.earshot_tracker_set_listener(
        this.address,
        listener,
        engine.point(position, "position"),
        engine.error,
      ),
    );
  }

  removeSource(source: number): void {
    this.engine.c.earshot_tracker_remove_source(this.address, requireCount(source, "source"));
  }

  removeListener(listener = 0): void {
    this.engine.c.earshot_tracker_remove_listener(this.address, listener);
  }

  /** Advances by `seconds`, and returns the work done. Searches stop at `budget` work; 0 is no limit. */
  update(seconds: number, budget = 0): number {
    return this.engine.c.earshot_tracker_update(this.address, seconds, requireCount(budget, "budget"));
  }

  /** What is heard of a source. It throws until both ends have been set and an update has run. */
  get(source: number, listener = 0): Tracked {
    const { engine, address } = this;
    const { c, error } = engine;
    requireCount(source, "source");
    const tracked = engine.output(abi.Tracked, (at) =>
      c.earshot_tracker_get(address, listener, source, at, error),
    );
    tracked.arrivals.length = tracked.departures.length = tracked.arrivalCount;
    const reverb = this.hasReverb
      ? engine.output(abi.Reverb, (at) => c.earshot_tracker_get_reverb(address, listener, source, at, error))
      : undefined;
    return Object.assign(tracked, { reverb });
  }

  /** The share of a sound made at the listener that leaves for the sky. */
  outdoors(listener = 0): number {
    const { c, error } = this.engine;
    return this.engine.output(f32, (at) => c.earshot_tracker_get_outdoors(this.address, listener, at, error));
  }
}
