import * as abi from "./core/abi.js";
import { compile, runtimeAsset } from "./core/assets.js";
import { Engine } from "./core/engine.js";
import { Handle } from "./core/handle.js";

export type Bytes = Uint8Array | ArrayBuffer;

/** A loaded .earshot file. Worlds, solvers, trackers and renderers are made from it. */
export class Scene extends Handle {
  readonly info: abi.SceneInfo;

  /** Checks and decodes a whole file. `bytes` is not needed afterwards. */
  static async load(bytes: Bytes): Promise<Scene> {
    return new Scene(await Engine.start(await compile("runtime", runtimeAsset())), bytes);
  }

  /** @internal */
  constructor(engine: Engine, bytes: Bytes) {
    const { c, heap, error } = engine;
    const address = engine.create((scene) =>
      c.earshot_scene_load(heap.temporaryCopy(bytes), bytes.byteLength, 0, scene, error),
    );
    super(engine, address, c.earshot_scene_destroy);
    this.info = engine.output(abi.SceneInfo, (info) => c.earshot_scene_info(address, info));
  }

  get hasReverb(): boolean {
    return this.engine.c.earshot_scene_has_reverb(this.address) !== 0;
  }

  /** From the one that stops least to the one that stops most. */
  get materials(): abi.Material[] {
    const { c, error } = this.engine;
    return Array.from({ length: this.info.materialCount }, (_, i) =>
      this.engine.output(abi.Material, (material) =>
        c.earshot_level_material(this.address, i, material, error),
      ),
    );
  }

  get storeys(): abi.Storey[] {
    const { c, error } = this.engine;
    return Array.from({ length: this.info.storeyCount }, (_, i) =>
      this.engine.output(abi.Storey, (storey) => c.earshot_level_storey(this.address, i, storey, error)),
    );
  }
}
