import type { Engine } from "./engine.js";
import { invalid } from "./error.js";

/** Something that lives in a module's memory. */
export abstract class Handle {
  /** @internal */
  readonly engine: Engine;
  private readonly dependants = new Set<Handle>();

  /** @internal */
  protected constructor(
    engine: Engine,
    private ownAddress: number,
    private readonly destroy: (address: number) => void,
    private readonly owners: (Handle | undefined)[] = [],
  ) {
    this.engine = engine;
    for (const owner of owners) owner?.dependants.add(this);
  }

  /** @internal */
  get address(): number {
    if (!this.ownAddress) throw invalid("it has been disposed of");
    return this.ownAddress;
  }

  /** @internal */
  addressIn(engine: Engine): number {
    if (engine !== this.engine) throw invalid("it belongs to another scene");
    return this.address;
  }

  /** Frees it at once, with everything that was made from it. Any later use throws. */
  dispose(): void {
    if (!this.ownAddress) return;
    for (const dependant of this.dependants) dependant.dispose();
    for (const owner of this.owners) owner?.dependants.delete(this);
    this.destroy(this.ownAddress);
    this.ownAddress = 0;
  }
}
