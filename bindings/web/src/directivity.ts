import * as abi from "./core/abi.js";
import type { Options, Vec3 } from "./core/codecs.js";
import type { Engine } from "./core/engine.js";

/** How loud a source is in each direction round the way that it faces: a preset, or a cone and a pattern. */
export type Directivity = "omni" | "cardioid" | "voice" | "loudspeaker" | Options<abi.Directivity>;

export interface Facing {
  /** Of any length. */
  forward: Vec3;
  directivity: Directivity;
}

/** @internal */
export function writeDirectivity(engine: Engine, directivity: Directivity | undefined): number {
  if (directivity === undefined) return 0;
  const { c, heap, error } = engine;
  const isPreset = typeof directivity === "string";
  const at = engine.config(abi.Directivity, c.earshot_directivity_init, isPreset ? {} : directivity);
  if (isPreset) engine.check(c.earshot_directivity_preset(heap.temporaryText(directivity), at, error));
  return at;
}
