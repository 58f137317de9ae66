import * as abi from "../core/abi.js";
import type { Options } from "../core/codecs.js";
import type { Engine } from "../core/engine.js";
import { invalid } from "../core/error.js";
import { Handle } from "../core/handle.js";
import type { Bytes } from "../scene.js";
import { startBakeEngine } from "./module.js";
import { type Part, writePart } from "./part.js";

export interface BakerOptions {
  /** The parts' up axis: "y" for glTF and three.js. Default "z". The setting `up` overrides it. */
  up?: "y" | "z";
  /** The text of a settings file. Its `meshes` is passed over. */
  settings?: string;
}

export type BakeOptions = Options<abi.BakeConfig> & {
  /** Gets a few words for the stage, and the share that is done. What it throws ends the bake, and is thrown on. */
  onProgress?: (stage: string, done: number) => void;
};

export interface Baked extends Omit<abi.Baked, "bytes" | "size" | "warningCount"> {
  /** The .earshot file. */
  bytes: Uint8Array<ArrayBuffer>;
  warnings: string[];
}

const AXES: Record<string, Options<abi.Axes> | undefined> = { y: { y: [0, 0, 1], z: [0, -1, 0] }, z: {} };

/**
 * Holds a level. Add its parts, bake, edit, and bake again: only what the edit touched is redone. It works on the
 * calling thread, so keep it in a worker, or use bakeInWorker().
 */
export class Baker extends Handle {
  private isBaking = false;

  static async create({ up = "z", settings }: BakerOptions = {}): Promise<Baker> {
    const baker = new Baker(await startBakeEngine(), up);
    if (settings !== undefined) baker.setSettings(settings);
    return baker;
  }

  private constructor(engine: Engine, up: string) {
    if (!AXES[up]) throw invalid('up must be "y" or "z"');
    const { c, error } = engine;
    const address = engine.create((baker) => {
      const options = { threadCount: 1, progress: c.earshot_web_progress_function(), axes: AXES[up] };
      return c.earshot_baker_create(
        engine.config(abi.BakerConfig, c.earshot_baker_config_init, options),
        baker,
        error,
      );
    });
    super(engine, address, c.earshot_baker_destroy);
  }

  /** @internal */
  override get address(): number {
    if (this.isBaking) throw invalid("a baker cannot be used while it bakes");
    return super.address;
  }

  override dispose(): void {
    if (this.isBaking) throw invalid("a baker cannot be disposed of while it bakes");
    super.dispose();
  }

  private readonly message = (): string =>
    this.engine.heap.textAt(this.engine.c.earshot_baker_message(this.address));

  /** The text of a settings file, in place of the last. */
  setSettings(toml: string): void {
    const { c, heap, error } = this.engine;
    this.engine.run(
      () => c.earshot_baker_set_settings(this.address, heap.temporaryText(toml), error),
      this.message,
    );
  }

  /** A file that the settings name: a loudspeaker layout, or an .earshot file to take the HRTF from. */
  setFile(name: string, bytes: Bytes): void {
    const { c, heap, error } = this.engine;
    this.engine.run(
      () =>
        c.earshot_baker_set_file(
          this.address,
          heap.temporaryText(name),
          heap.temporaryCopy(bytes),
          bytes.byteLength,
          error,
        ),
      this.message,
    );
  }

  /** Adds a part with its children, and returns its id. If one of them is refused, none is added. */
  add(part: Part, parent = 0): number {
    const { engine } = this;
    const id = engine.create(
      (at) => engine.c.earshot_baker_add(this.address, writePart(engine, part, parent), at, engine.error),
      this.message,
    );
    try {
      for (const child of part.children ?? []) this.add(child, id);
    } catch (thrown) {
      this.remove(id);
      throw thrown;
    }
    return id;
  }

  /** With all the parts below it. */
  remove(id: number): void {
    this.engine.check(this.engine.c.earshot_baker_remove(this.address, id, this.engine.error), this.message);
  }

  /** Removes every part. The tiles stay, so a level that is added again with a few changes bakes quickly. */
  clear(): void {
    this.engine.c.earshot_baker_clear(this.address);
  }

  bake({ onProgress, ...options }: BakeOptions = {}): Baked {
    const { engine, address } = this;
    const { c, heap } = engine;
    // An exception must not pass through the C++ stack, so it is kept while the bake cancels itself.
    const thrown: unknown[] = [];
    engine.onProgress = (stage, done): boolean => {
      try {
        if (thrown.length === 0) onProgress?.(stage, done);
      } catch (reason) {
        thrown.push(reason);
      }
      return thrown.length > 0;
    };
    const call = (at: number): number => {
      const config = engine.config(abi.BakeConfig, c.earshot_bake_config_init, options);
      this.isBaking = true;
      const result = c.earshot_baker_bake(address, config, at, engine.error);
      this.isBaking = false;
      if (thrown.length > 0) throw thrown[0];
      return result;
    };
    const { bytes, size, warningCount, ...counts } = engine.output(abi.Baked, call, this.message);
    const warnings = Array.from({ length: warningCount }, (_, i) =>
      heap.textAt(c.earshot_baker_warning(address, i)),
    );
    return { ...counts, bytes: heap.bytes.slice(bytes, bytes + size), warnings };
  }
}

/** Bakes a level once, on the calling thread. */
export async function bake(
  level: Part,
  { up, settings, ...options }: BakerOptions & BakeOptions = {},
): Promise<Baked> {
  const baker = await Baker.create({ up, settings });
  baker.add(level);
  return baker.bake(options);
}
