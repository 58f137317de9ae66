import { Color, Group, type Mesh } from "three";

import type { Vec3 } from "../../src/index.js";
import { showFailure } from "../panels/notices.js";
import type { State } from "../state/state.js";
import { distance, perAxis } from "../state/vectors.js";
import { Remote } from "../worker/remote.js";
import type { Surface } from "../worker/surfaces.js";
import { Model, empty } from "./model.js";
import type { Viewport } from "./viewport.js";

/** How far round the listener the voxels are drawn, on each axis, and how far a walk goes before they follow. */
const VOXEL_REACH: Vec3 = [50, 50, 14];
const REDRAW_DISTANCE = 12;
const HALF_A_WALL = 0.11;

/** A level's own colours would compete with the map on its floor. */
function muted(surface: Surface): Surface {
  return { ...surface, colour: new Color(surface.colour).lerp(new Color(0xb4bccb), 0.5).getHex() };
}

/** Draws what stands still: the mesh, or the voxels if there is no mesh or the occluders are asked for. */
export class LevelView {
  private readonly holder = new Group();
  private readonly worker = new Remote();
  private model: Model | undefined;
  private drawn: { bytes: Uint8Array; style: string; centre: Vec3 } | undefined;

  constructor(
    private readonly state: State,
    private readonly viewport: Viewport,
  ) {
    viewport.scene.add(this.holder);
    state.on(["level"], () => this.show(undefined));
    state.on(["bake", "options", "listener"], () => this.update());
  }

  get meshes(): Mesh[] {
    return this.model?.meshes ?? [];
  }

  private update(): void {
    const { level, layers, listener } = this.state;
    const style = layers.occluders ? "kind" : level.origin ? "mesh" : "material";
    const { drawn } = this;
    const hasLeft =
      style !== "mesh" &&
      drawn &&
      distance(drawn.centre, listener.position) > REDRAW_DISTANCE &&
      !this.boundsRound(drawn.centre).isWhole;
    if (drawn?.bytes !== level.bytes || drawn.style !== style || hasLeft) {
      this.drawn = { bytes: level.bytes, style, centre: listener.position };
      if (this.worker.isBusy) this.worker.stop();
      if (style === "mesh")
        this.show(new Model(level.origin?.baked.surfaces.map(muted) ?? [], this.viewport.cut, HALF_A_WALL));
      else this.drawVoxels(style).catch(showFailure);
    }
    this.model?.recut();
  }

  private boundsRound(centre: Vec3): { low: Vec3; high: Vec3; isWhole: boolean } {
    const { info } = this.state.stage.scene;
    const low = perAxis((axis) => Math.max(info.low[axis], centre[axis] - VOXEL_REACH[axis]));
    const high = perAxis((axis) =>
      Math.max(low[axis], Math.min(info.high[axis], centre[axis] + VOXEL_REACH[axis])),
    );
    return { low, high, isWhole: distance(low, info.low) + distance(high, info.high) === 0 };
  }

  private async drawVoxels(colourBy: "kind" | "material"): Promise<void> {
    const { level, listener } = this.state;
    this.viewport.canvas.ariaBusy = "true";
    const { surfaces, cellSize } = await this.worker.call("drawVoxels", {
      bytes: level.bytes,
      ...this.boundsRound(listener.position),
      colourBy,
    });
    this.show(new Model(surfaces, this.viewport.cut, 2 * cellSize));
  }

  private show(model: Model | undefined): void {
    empty(this.holder);
    this.model = model;
    this.viewport.canvas.ariaBusy = String(!model);
    if (model) this.holder.add(model);
    model?.recut();
    this.viewport.redraw();
  }
}
