import * as abi from "./core/abi.js";
import { type Options, type Vec3, requireCount, u32 } from "./core/codecs.js";
import { invalid } from "./core/error.js";
import { Handle } from "./core/handle.js";
import type { Scene } from "./scene.js";

export type RendererOptions = Options<
  Omit<abi.RendererConfig, "panner" | "planar" | "portable" | "reverb">
> & {
  /** Renders for these loudspeakers, which must have been baked: "stereo", "5.1", "7.1.4" and so on. */
  layout?: string;
  /** Whether to play the reverb. Default true. */
  reverb?: boolean;
};

/** What reaches the listener of one source: a tracker's answer, a solver's, or your own. */
export interface Heard {
  /** One whose id is gone fades out: pass none to stop. */
  arrivals: readonly abi.Arrival[];
  reverb?: abi.Reverb | undefined;
}

export type SoundOptions = Options<
  Omit<abi.Sound, "arrivals" | "arrivalCount" | "spreads" | "panner" | "reverb">
>;
export type ListenerOptions = Options<abi.Listener>;

/** A source `offset` metres from the listener, with nothing in the way. */
export function heardDirectly(offset: Vec3): Heard {
  const distance = Math.hypot(...offset);
  const direction: Vec3 =
    distance > 0 ? [offset[0] / distance, offset[1] / distance, offset[2] / distance] : [0, 1, 0];
  const unlimited = { openingWidth: 0, openingHeight: 0, openingDistance: 0 };
  return {
    arrivals: [{ id: 0, kind: "direct", weight: 1, distance, direction, gain: [1, 1, 1], ...unlimited }],
  };
}

function createPanner(scene: Scene, layout: string): number {
  const { engine } = scene;
  return engine.create((panner) => {
    const config = engine.config(abi.PannerConfig, engine.c.earshot_panner_config_init, { layout });
    return engine.c.earshot_panner_create(scene.address, config, panner, engine.error);
  });
}

/** Plays what is heard, block by block, for headphones, loudspeakers or AmbiX. In a page, use an EarshotNode. */
export class Renderer extends Handle {
  readonly channelCount: number;
  /** Frames from input to output. */
  readonly latency: number;
  private block = 0;
  private blockSize = 0;

  /** `scene` gives the HRTF or the gain tables, and is not needed afterwards. */
  constructor(scene: Scene, { layout, reverb = true, ...options }: RendererOptions = {}) {
    const { engine } = scene;
    const { c, error } = engine;
    const panner = layout === undefined ? 0 : createPanner(scene, layout);
    const address = engine.create((renderer) => {
      const given = {
        output: panner ? "loudspeakers" : "binaural",
        ...options,
        reverb,
        panner,
        planar: true,
      } as const;
      const config = engine.config(abi.RendererConfig, c.earshot_renderer_config_init, given);
      return c.earshot_renderer_create(scene.address, config, renderer, error);
    });
    super(engine, address, () => {
      c.earshot_renderer_destroy(address);
      c.earshot_panner_destroy(panner);
      engine.heap.release(this.block);
    });
    this.channelCount = c.earshot_renderer_channel_count(address);
    this.latency = c.earshot_renderer_latency(address);
  }

  setListener(listener: ListenerOptions): void {
    const { engine } = this;
    engine.run(() => {
      const given = engine.config(abi.Listener, engine.c.earshot_listener_init, listener);
      return engine.c.earshot_renderer_set_listener(this.address, given, engine.error);
    });
  }

  /** Every change is faded. */
  setSource(source: number, { arrivals, reverb }: Heard, options: SoundOptions = {}): void {
    const { engine } = this;
    engine.run(() => {
      const sound = engine.config(abi.Sound, engine.c.earshot_sound_init, {
        ...options,
        arrivals: engine.values(abi.Arrival, arrivals, "an arrival"),
        arrivalCount: arrivals.length,
        reverb: reverb ? engine.value(abi.Reverb, reverb, "reverb") : 0,
      });
      return engine.c.earshot_renderer_set_source(
        this.address,
        requireCount(source, "source"),
        sound,
        engine.error,
      );
    });
  }

  /**
   * `inputs[i]` is the audio of source i, or undefined while that is silent. `outputs` has an array for each
   * channel, and all are of one length. It allocates only for a larger block than any before.
   */
  process(inputs: readonly (Float32Array | undefined)[], outputs: readonly Float32Array[]): void {
    const { address, channelCount, engine } = this;
    const { heap } = engine;
    const frames = outputs[0]?.length ?? 0;
    if (outputs.length !== channelCount) throw invalid(`outputs must hold ${channelCount} channels`);

    // The block holds the outputs, the inputs, and the table of where each input is.
    const rowBytes = frames * Float32Array.BYTES_PER_ELEMENT;
    const block = this.blockOf((channelCount + inputs.length) * rowBytes + inputs.length * u32.size);
    const table = block + (channelCount + inputs.length) * rowBytes;
    for (let source = 0; source < inputs.length; ++source) {
      const input = inputs[source];
      const row = block + (channelCount + source) * rowBytes;
      if (input && input.length !== frames) throw invalid("each input must be as long as the outputs");
      if (input) heap.floats.set(input, row / Float32Array.BYTES_PER_ELEMENT);
      heap.view.setUint32(table + source * u32.size, input ? row : 0, true);
    }
    engine.check(engine.c.earshot_renderer_process(address, table, inputs.length, frames, block));

    // A subarray would be garbage for the audio thread to collect.
    const { floats } = heap;
    let next = block / Float32Array.BYTES_PER_ELEMENT;
    for (const output of outputs) {
      if (output.length !== frames) throw invalid("the outputs must be of one length");
      for (let frame = 0; frame < frames; ++frame) output[frame] = floats[next++] ?? 0;
    }
  }

  private blockOf(size: number): number {
    if (size > this.blockSize) {
      const larger = this.engine.heap.allocate(size);
      this.engine.heap.release(this.block);
      [this.block, this.blockSize] = [larger, size];
    }
    return this.block;
  }
}
