// The listener, the sources, the paths between them, and the leaks.
import {
  BoxGeometry,
  type BufferGeometry,
  CircleGeometry,
  type ColorRepresentation,
  Group,
  Mesh,
  MeshBasicMaterial,
  RingGeometry,
  SphereGeometry,
} from "three";
import { Line2 } from "three/addons/lines/Line2.js";
import { LineGeometry } from "three/addons/lines/LineGeometry.js";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";

import type { Vec3 } from "../../src/index.js";
import { EAR_HEIGHT } from "../state/ground.js";
import { type Source, type State, colourOf } from "../state/state.js";
import { RADIANS, perAxis, plus } from "../state/vectors.js";
import { BACKGROUND, LEAK, LISTENER } from "./colours.js";
import { empty } from "./model.js";
import type { Viewport } from "./viewport.js";

/** A path that ended at the eyes would be seen end on. */
const PATH_BELOW_EYES = 0.45;

class Sketch extends Group {
  /** What is added later is drawn over what was added before. */
  private addNext(object: Mesh): Mesh {
    object.renderOrder = this.children.length + 1;
    this.add(object);
    return object;
  }

  constructor(private readonly isOnTop: () => boolean) {
    super();
  }

  shape(
    geometry: BufferGeometry,
    at: Vec3,
    color: ColorRepresentation,
    opacity = 1,
    depthTest = !this.isOnTop(),
  ): Mesh {
    const mesh = new Mesh(
      geometry,
      new MeshBasicMaterial({ color, opacity, transparent: true, depthTest, depthWrite: false }),
    );
    mesh.position.set(...at);
    return this.addNext(mesh);
  }

  line(
    points: Vec3[],
    color: ColorRepresentation,
    linewidth: number,
    { dashed = false, opacity = 1 } = {},
  ): void {
    const depthTest = !this.isOnTop() && !dashed;
    const paint = new LineMaterial({
      color,
      linewidth,
      dashed,
      dashSize: 0.22,
      gapSize: 0.16,
      opacity,
      transparent: true,
      depthTest,
      depthWrite: false,
    });
    this.addNext(new Line2(new LineGeometry().setPositions(points.flat()), paint).computeLineDistances());
  }

  /** A ball on a stalk, so that its place on the floor can be told. */
  pin(at: Vec3, floor: number, colour: ColorRepresentation): void {
    const foot: Vec3 = [at[0], at[1], floor + 0.03];
    this.shape(new RingGeometry(0.16, 0.24, 24), foot, colour, 0.9);
    this.line([foot, at], colour, 1.5, { opacity: 0.8 });
    if (this.isOnTop()) this.shape(new SphereGeometry(0.24, 16, 12), at, BACKGROUND);
    this.shape(new SphereGeometry(this.isOnTop() ? 0.19 : 0.11, 16, 12), at, colour);
  }
}

function drawPath(sketch: Sketch, state: State, source: Source): void {
  const start = plus(state.listener.position, [0, 0, state.view === "walk" ? -PATH_BELOW_EYES : 0]);
  const corners = state.isEarshotOn ? (source.path?.points.slice(1, -1) ?? []) : [];
  const points = [start, ...corners, source.position];
  const width = source === state.selected ? 3.5 : 2;
  if (state.isEarshotOn && !source.path?.points.length) {
    if (source.path?.transmitted.weight) sketch.line(points, colourOf(source), width, { dashed: true });
    return;
  }
  sketch.line(points, BACKGROUND, width + 3, { opacity: 0.75 });
  sketch.line(points, colourOf(source), width);
}

function draw(sketch: Sketch, state: State): void {
  const { listener, sources, stage, layers } = state;
  const floor = listener.position[2] - EAR_HEIGHT;
  if (state.view === "overview") {
    const gaze = new CircleGeometry(1.7, 16, (55 + listener.yaw) * RADIANS, 70 * RADIANS);
    sketch.shape(gaze, listener.position, LISTENER, 0.45);
  }
  for (const source of layers.paths ? sources.filter(({ isMuted }) => !isMuted) : [])
    drawPath(sketch, state, source);
  for (const source of sources)
    sketch.pin(source.position, stage.ground.floorBelow(source.position) ?? floor, colourOf(source));
  if (state.view === "overview") sketch.pin(listener.position, floor, LISTENER);
  for (const { centre, size } of (layers.leaks ? state.leaks?.gaps.slice(0, 100) : undefined) ?? []) {
    sketch.shape(new BoxGeometry(...perAxis((axis) => size[axis] + 0.1)), centre, LEAK, 0.75, false);
    sketch.shape(new RingGeometry(0.62, 0.72, 32), centre, LEAK, 1, false);
  }
}

export function showActors(state: State, viewport: Viewport): void {
  const sketch = new Sketch(() => state.view === "overview");
  viewport.scene.add(sketch);
  let isStale = false;
  state.on(["bake", "listener", "sources", "source-moved", "paths", "leaks", "options"], () => {
    isStale = true;
    viewport.redraw();
  });
  // The old shapes are freed after the new ones are drawn, or three.js would compile their shaders again.
  const retired = new Group();
  viewport.beforeDrawing.push(() => {
    if (!isStale) return;
    isStale = false;
    for (const child of [...sketch.children]) retired.add(child);
    draw(sketch, state);
  });
  viewport.afterDrawing.push(() => empty(retired));
}
