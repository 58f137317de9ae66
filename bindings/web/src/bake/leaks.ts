import * as abi from "../core/abi.js";
import { type Vec3, array } from "../core/codecs.js";
import type { Bytes } from "../scene.js";
import { startBakeEngine } from "./module.js";

export type LeakOptions = Partial<Pick<abi.LeakConfig, "largestGap">> & {
  /** A point in the room. With none, every room that has no proper opening is examined. */
  inside?: Vec3;
  /** A point that it should be sealed from. Default: the open air. */
  outside?: Vec3;
};

export interface Leaks extends abi.LeakReport {
  /** The largest first. */
  gaps: abi.Gap[];
}

/** Far more than anyone would plug one by one. `gapCount` tells if there are more. */
const MOST_GAPS = 1024;

/** Finds the gaps through which the rooms of an .earshot file join the outside, with its doors shut. */
export async function findLeaks(bytes: Bytes, options: LeakOptions = {}): Promise<Leaks> {
  const engine = await startBakeEngine();
  const { c, heap, error } = engine;
  const gaps = heap.allocate(MOST_GAPS * abi.Gap.size);
  const report = engine.output(abi.LeakReport, (at) => {
    const given = { ...options, hasInside: !!options.inside, hasOutside: !!options.outside };
    const config = engine.config(abi.LeakConfig, c.earshot_leak_config_init, given);
    return c.earshot_find_leaks(
      heap.temporaryCopy(bytes),
      bytes.byteLength,
      config,
      gaps,
      MOST_GAPS,
      at,
      error,
    );
  });
  return {
    ...report,
    gaps: array<abi.Gap[]>(abi.Gap, Math.min(report.gapCount, MOST_GAPS)).read(heap, gaps),
  };
}
