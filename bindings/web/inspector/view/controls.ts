// Walking, looking and clicking in the view.
import type { Mesh } from "three";

import type { Vec3 } from "../../src/index.js";
import { pickMaterial } from "../panels/materials.js";
import { EAR_HEIGHT } from "../state/ground.js";
import type { State } from "../state/state.js";
import { clamp, heading, plus, yawOf } from "../state/vectors.js";
import { nearestDoors } from "./markers.js";
import type { Viewport } from "./viewport.js";

/** Metres and degrees a second. Shift doubles the first. */
const WALKING_SPEED = 2.4;
const TURNING_SPEED = 130;
const DEGREES_PER_PIXEL = 0.2;
/** No step may pass right through a wall one voxel thick. */
const LONGEST_STEP = 0.1;
const DOOR_REACH = 3.5;
const CLICK_SLACK_PIXELS = 4;

function takesKeys(target: EventTarget | null, code: string): boolean {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return false;
  return target.type === "text" || (code.startsWith("Arrow") && target.type !== "checkbox");
}

function walk(state: State, viewport: Viewport, held: Set<string>, seconds: number): void {
  const axis = (more: string, less: string): number => Number(held.has(more)) - Number(held.has(less));
  let { position, yaw } = state.listener;
  yaw += axis("ArrowLeft", "ArrowRight") * TURNING_SPEED * seconds;
  // From above, W goes up the screen, and the listener turns to face the way.
  const isFromAbove = state.view === "overview";
  const ahead = isFromAbove ? viewport.upYaw : yaw;
  const byLetters = plus(
    plus([0, 0, 0], heading(ahead), axis("KeyW", "KeyS")),
    heading(ahead + 90),
    axis("KeyA", "KeyD"),
  );
  if (isFromAbove && Math.hypot(...byLetters) > 0) {
    const turn = ((((yawOf(byLetters) - yaw) % 360) + 540) % 360) - 180;
    yaw += turn * Math.min(1, 8 * seconds);
  }
  const way = plus(byLetters, heading(yaw), axis("ArrowUp", "ArrowDown"));
  const length = Math.hypot(...way);
  if (length === 0 && yaw === state.listener.yaw) return;

  const speed = WALKING_SPEED * (held.has("ShiftLeft") || held.has("ShiftRight") ? 2 : 1);
  for (let left = length ? speed * seconds : 0; left > 0; left -= LONGEST_STEP) {
    position = state.stage.ground.step(position, plus([0, 0, 0], way, Math.min(left, LONGEST_STEP) / length));
  }
  state.moveListener({ position, yaw });
  viewport.keepInSight(position);
}

/** Returns what to call many times a second. */
export function listenToKeys(state: State, viewport: Viewport): (seconds: number) => void {
  const held = new Set<string>();
  const actions: Record<string, () => void> = {
    KeyE: () => state.toggleDoor(nearestDoors(state, DOOR_REACH)[0]?.id ?? -1),
    KeyB: () => state.setOptions({ isEarshotOn: !state.isEarshotOn }),
    KeyV: () => state.setOptions({ view: state.view === "walk" ? "overview" : "walk" }),
  };
  addEventListener("keydown", (event) => {
    if (takesKeys(event.target, event.code) || event.ctrlKey || event.metaKey || event.altKey) return;
    // Otherwise a letter would pick another entry of a list that was just used.
    if (/^(Key|Arrow)/.test(event.code)) event.preventDefault();
    if (!event.repeat) actions[event.code]?.();
    held.add(event.code);
  });
  addEventListener("keyup", (event) => held.delete(event.code));
  addEventListener("blur", () => held.clear());
  return (seconds) => walk(state, viewport, held, seconds);
}

interface Clickable {
  level: { meshes: Mesh[] };
  movers: { meshes: Mesh[] };
}

/** A door swings. Any other surface shows its material, and from above a floor is walked to. */
function click(state: State, viewport: Viewport, { level, movers }: Clickable, event: PointerEvent): void {
  const hits = viewport.rayAt(event).intersectObjects([...level.meshes, ...movers.meshes], false);
  const hit = hits.find(({ point }) => point.z <= viewport.cut.constant);
  const mover = movers.meshes.findIndex((mesh) => mesh === hit?.object);
  if (mover >= 0) return state.toggleDoor(mover);
  if (hit) pickMaterial(hit.object.name);
  if (state.view === "walk") return;

  const { ground } = state.stage;
  const ear = state.listener.position[2];
  const isFloor = Math.abs(hit?.face?.normal.z ?? 0) > 0.7;
  const foot: Vec3 | undefined = hit ? hit.point.toArray() : viewport.pointAt(event, ear - EAR_HEIGHT);
  if (!foot || (hit && !isFloor)) return;
  const above = plus(foot, [0, 0, EAR_HEIGHT]);
  const position = hit
    ? (ground.nearestRoom(above, 1) ?? ground.nearestRoom([foot[0], foot[1], ear], 1))
    : above;
  if (position) state.moveListener({ position });
}

export function listenToPointer(state: State, viewport: Viewport, clickable: Clickable): void {
  const { canvas } = viewport;
  let last: PointerEvent | undefined;
  let travel = 0;
  canvas.addEventListener("pointerdown", (event) => {
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    canvas.setPointerCapture(event.pointerId);
    [last, travel] = [event, 0];
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!last) return;
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    [last, travel] = [event, travel + Math.hypot(dx, dy)];
    const { yaw, pitch } = state.listener;
    if (state.view === "walk")
      state.moveListener({
        yaw: yaw - dx * DEGREES_PER_PIXEL,
        pitch: clamp(pitch - dy * DEGREES_PER_PIXEL, -85, 85),
      });
  });
  canvas.addEventListener("pointerup", (event) => {
    if (last && travel < CLICK_SLACK_PIXELS && event.button === 0) click(state, viewport, clickable, event);
    last = undefined;
  });
}
