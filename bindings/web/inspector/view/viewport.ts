import {
  Color,
  DirectionalLight,
  HemisphereLight,
  PerspectiveCamera,
  Plane,
  PointLight,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

import type { Vec3 } from "../../src/index.js";
import { byId } from "../panels/dom.js";
import type { State } from "../state/state.js";
import { RADIANS, clamp, middle } from "../state/vectors.js";
import { BACKGROUND, SKY } from "./colours.js";

/** The overview is cut just above the head, and so below the lintels. */
const CUT_ABOVE_EAR = 0.32;
/** The overview of a larger level starts round the listener. */
const WIDEST_FRAMING = 60;

type Pointer = Pick<MouseEvent, "clientX" | "clientY">;

/** The 3D view. Its frame is Earshot's, with Z up, and it draws only when something has changed. */
export class Viewport {
  readonly canvas = byId("canvas", HTMLCanvasElement);
  readonly scene = new Scene();
  /** What is above this is not drawn. */
  readonly cut = new Plane(new Vector3(0, 0, -1));
  readonly beforeDrawing: (() => void)[] = [];
  readonly afterDrawing: (() => void)[] = [];
  private readonly renderer = new WebGLRenderer({ canvas: this.canvas, antialias: true });
  private readonly above = new PerspectiveCamera(30, 1, 0.5, 5000);
  private readonly eyes = new PerspectiveCamera(68, 1, 0.05, 2000);
  private readonly lamp = new PointLight(0xfff4e0, 1.1, 0, 0.45);
  private readonly orbit: OrbitControls;
  private isFrameAsked = false;

  constructor(private readonly state: State) {
    this.renderer.localClippingEnabled = true;
    this.above.up.set(0, 0, 1);
    this.orbit = Object.assign(new OrbitControls(this.above, this.canvas), {
      maxPolarAngle: 82 * RADIANS,
      minDistance: 3,
      maxDistance: 2500,
      screenSpacePanning: false,
      zoomToCursor: true,
    });
    this.orbit.addEventListener("change", () => this.redraw());

    const sky = new HemisphereLight(0xf2f5ff, 0x9a97a3, 1.9);
    const sun = new DirectionalLight(0xfff6e8, 1.3);
    sky.position.set(0, 0, 1);
    sun.position.set(-0.3, -0.6, 0.75);
    this.scene.add(sky, sun, this.lamp);

    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.resize();
    state.on(["level"], () => this.frameLevel());
    state.on(["level", "listener", "options"], () => this.follow());
  }

  get camera(): PerspectiveCamera {
    return this.state.view === "walk" ? this.eyes : this.above;
  }

  /** The way that the top of the overview points. */
  get upYaw(): number {
    return this.orbit.getAzimuthalAngle() / RADIANS;
  }

  redraw(): void {
    if (this.isFrameAsked) return;
    this.isFrameAsked = true;
    requestAnimationFrame(() => {
      this.isFrameAsked = false;
      for (const prepare of this.beforeDrawing) prepare();
      this.renderer.render(this.scene, this.camera);
      for (const finish of this.afterDrawing) finish();
    });
  }

  rayAt({ clientX, clientY }: Pointer): Raycaster {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const caster = new Raycaster();
    caster.setFromCamera(
      new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
      this.camera,
    );
    return caster;
  }

  /** Where the pointer meets a level plane. */
  pointAt(event: Pointer, height: number): Vec3 | undefined {
    return this.rayAt(event)
      .ray.intersectPlane(new Plane(new Vector3(0, 0, -1), height), new Vector3())
      ?.toArray();
  }

  /** Where a drag takes a point: across its own height from above, and across the view from within. */
  dragPoint(event: Pointer, from: Vec3): Vec3 | undefined {
    if (this.state.view === "overview") return this.pointAt(event, from[2]);
    return this.rayAt(event)
      .ray.at(this.eyes.position.distanceTo(new Vector3(...from)), new Vector3())
      .toArray();
  }

  /** From the canvas's top left corner. Undefined for a point that is out of the view. */
  pixelOf(point: Vec3): [number, number] | undefined {
    const { x, y, z } = new Vector3(...point).project(this.camera);
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1) return undefined;
    return [((1 + x) * this.canvas.clientWidth) / 2, ((1 - y) * this.canvas.clientHeight) / 2];
  }

  /** Slides the overview until a point is well inside it. */
  keepInSight(point: Vec3): void {
    const place = new Vector3(...point);
    const isInside = (): boolean => {
      const { x, y, z } = place.clone().project(this.above);
      return Math.abs(x) < 0.8 && Math.abs(y) < 0.75 && z < 1;
    };
    for (let tries = 0; tries < 400 && !isInside(); ++tries) {
      const shift = place.clone().sub(this.orbit.target).multiplyScalar(0.01);
      this.orbit.target.add(shift);
      this.above.position.add(shift);
      this.above.updateMatrixWorld();
    }
    this.redraw();
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(width, height, false);
    for (const camera of [this.above, this.eyes]) {
      camera.aspect = width / Math.max(height, 1);
      camera.updateProjectionMatrix();
    }
    this.redraw();
  }

  private frameLevel(): void {
    const { stage, listener } = this.state;
    const { low, high } = stage.scene.info;
    const width = Math.max(high[0] - low[0], high[1] - low[1]);
    const [x, y] = width > WIDEST_FRAMING ? listener.position : middle({ low, high });
    this.frame([x, y, listener.position[2] - 1], clamp(width, 6, WIDEST_FRAMING) * 1.1);
  }

  /** Shows `width` metres round a point. */
  frame(centre: Vec3, width: number): void {
    const away = width / (2 * Math.tan((this.above.fov / 2) * RADIANS) * Math.min(this.above.aspect, 1.1));
    this.orbit.target.set(...centre);
    this.above.position.set(0.14, -0.6, 1).setLength(away).add(this.orbit.target);
    this.orbit.update();
    this.above.updateMatrixWorld();
  }

  private follow(): void {
    const { listener, view } = this.state;
    const isWalking = view === "walk";
    this.eyes.position.set(...listener.position);
    this.eyes.rotation.set((90 + listener.pitch) * RADIANS, 0, listener.yaw * RADIANS, "ZXY");
    this.lamp.position.copy(this.eyes.position);
    this.lamp.visible = isWalking;
    this.orbit.enabled = !isWalking;
    this.cut.constant = isWalking ? 1e6 : listener.position[2] + CUT_ABOVE_EAR;
    this.scene.background = new Color(isWalking ? SKY : BACKGROUND);
    this.redraw();
  }
}
