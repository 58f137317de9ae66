import { Group, type Mesh, Vector3 } from "three";

import type { Vec3 } from "../../src/index.js";
import type { State } from "../state/state.js";
import { MOVER } from "./colours.js";
import { Model, empty } from "./model.js";
import type { Viewport } from "./viewport.js";

/** A baked file knows no hinges, so a door is drawn to turn about one of its two ends. */
function hingeOf(corners: Vec3[]): Vector3 {
  const farthestFrom = ([x, y]: Vec3): Vec3 =>
    corners.reduce((a, b) => (Math.hypot(b[0] - x, b[1] - y) > Math.hypot(a[0] - x, a[1] - y) ? b : a));
  return corners[0] ? new Vector3(...farthestFrom(corners[0])).setZ(0) : new Vector3();
}

/** Draws the doors and the other movers. */
export class MoversView {
  private readonly holder = new Group();
  private models: Model[] = [];

  constructor(
    private readonly state: State,
    private readonly viewport: Viewport,
  ) {
    viewport.scene.add(this.holder);
    state.on(["bake"], () => this.rebuild());
    state.on(["bake", "door-swung", "listener", "options"], () => this.place());
  }

  /** Those of mover i are at i. */
  get meshes(): Mesh[] {
    return this.models.flatMap((model) => model.meshes);
  }

  private rebuild(): void {
    const { movers } = this.state.stage;
    empty(this.holder);
    this.models = movers.map(({ corners }) => {
      const model = new Model(
        [{ material: "", colour: MOVER, positions: new Float32Array(corners.flat()) }],
        this.viewport.cut,
        0.03,
      );
      const hinge = new Group().add(model);
      hinge.position.copy(hingeOf(corners));
      model.position.sub(hinge.position);
      this.holder.add(hinge);
      return model;
    });
  }

  private place(): void {
    this.models.forEach((model, id) => {
      model.parent?.rotation.set(0, 0, ((this.state.stage.movers[id]?.openness ?? 0) * Math.PI) / 2);
      model.recut();
    });
    this.viewport.redraw();
  }
}
