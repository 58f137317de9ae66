// The labels in the view. They are the page's own buttons, so they stay sharp and take clicks, drags and drops.
import type { Vec3 } from "../../src/index.js";
import { byId, make, tinted } from "../panels/dom.js";
import type { StageMover } from "../state/stage.js";
import { type Source, type State, colourOf } from "../state/state.js";
import { distance, middle, plus } from "../state/vectors.js";
import { LISTENER, cssColour } from "./colours.js";
import type { Viewport } from "./viewport.js";

interface Marker {
  element: HTMLElement;
  /** Undefined hides it. */
  place: () => Vec3 | undefined;
}

/** More labels than this would hide the level. The nearest doors get them. */
const MOST_DOORS = 8;
const DOOR_REACH_WALKING = 5;
const SAME_STOREY = 2;
const DRAG_SLACK_PIXELS = 4;

/** Calls `moveTo` with where the thing is dragged to, on its own height. */
function makeDraggable(
  element: HTMLElement,
  viewport: Viewport,
  position: () => Vec3,
  moveTo: (point: Vec3) => void,
): void {
  element.onpointerdown = (down): void => {
    const start = position();
    const anchor = viewport.pixelOf(start);
    if (!anchor) return;
    const { left, top } = viewport.canvas.getBoundingClientRect();
    element.setPointerCapture(down.pointerId);
    element.onpointermove = ({ clientX, clientY }): void => {
      const [dx, dy] = [clientX - down.clientX, clientY - down.clientY];
      const point = viewport.dragPoint(
        { clientX: left + anchor[0] + dx, clientY: top + anchor[1] + dy },
        start,
      );
      if (point && Math.hypot(dx, dy) > DRAG_SLACK_PIXELS) moveTo(point);
    };
  };
  element.onpointerup = element.onpointercancel = (): void => {
    element.onpointermove = null;
  };
}

function sourceMarker(state: State, viewport: Viewport, source: Source): Marker {
  const element = tinted(
    make("button", { className: "marker source" }, make("span", { className: "name" })),
    colourOf(source),
  );
  element.dataset.slot = String(source.slot);
  element.addEventListener("pointerdown", () => state.select(source));
  makeDraggable(
    element,
    viewport,
    () => source.position,
    (point) => {
      source.position = point;
      state.changed("source-moved");
    },
  );
  const place = (): Vec3 => {
    element.firstElementChild?.replaceChildren(source.name);
    element.ariaPressed = String(source === state.selected);
    const isElsewhere =
      state.view === "walk"
        ? source.heard?.status !== "direct"
        : Math.abs(source.position[2] - state.listener.position[2]) > SAME_STOREY;
    element.classList.toggle("elsewhere", isElsewhere);
    return source.position;
  };
  return { element, place };
}

function listenerMarker(state: State, viewport: Viewport): Marker {
  const element = tinted(make("button", { className: "marker listener" }, "You"), cssColour(LISTENER));
  makeDraggable(
    element,
    viewport,
    () => state.listener.position,
    (point) => {
      if (state.stage.ground.hasRoom(point)) state.moveListener({ position: point });
    },
  );
  return { element, place: () => (state.view === "overview" ? state.listener.position : undefined) };
}

export function nearestDoors({ stage, listener }: State, reach = Infinity): StageMover[] {
  const away = (door: StageMover): number => distance(middle(door), listener.position);
  return stage.doors
    .filter((door) => Math.abs(middle(door)[2] - listener.position[2]) < SAME_STOREY && away(door) < reach)
    .sort((a, b) => away(a) - away(b))
    .slice(0, MOST_DOORS);
}

function doorMarker(state: State, door: StageMover, shown: () => StageMover[]): Marker {
  const onclick = (): void => state.toggleDoor(door.id);
  const element = make(
    "button",
    { className: "marker door", title: "Open or shut", onclick },
    make("span", { className: "name" }, door.name),
  );
  const place = (): Vec3 | undefined => {
    element.ariaPressed = String(door.isOpen);
    return shown().includes(door) ? plus(middle(door), [0, 0, state.view === "walk" ? 0.3 : 0.9]) : undefined;
  };
  return { element, place };
}

export function showMarkers(state: State, viewport: Viewport): void {
  const layer = byId("markers");
  const markers = new Map<object, Marker>();
  let shownDoors: StageMover[] = [];
  state.on(["bake", "sources"], () => {
    const wanted = new Map<object, () => Marker>([[state, (): Marker => listenerMarker(state, viewport)]]);
    for (const door of state.stage.doors) wanted.set(door, () => doorMarker(state, door, () => shownDoors));
    for (const source of state.sources) wanted.set(source, () => sourceMarker(state, viewport, source));
    for (const [owner, { element }] of markers)
      if (!wanted.has(owner) && markers.delete(owner)) element.remove();
    for (const [owner, create] of wanted) {
      if (markers.has(owner)) continue;
      const marker = create();
      markers.set(owner, marker);
      layer.append(Object.assign(marker.element, { hidden: true }));
    }
  });
  viewport.afterDrawing.push(() => {
    shownDoors = nearestDoors(state, state.view === "walk" ? DOOR_REACH_WALKING : Infinity);
    for (const { element, place } of markers.values()) {
      const point = place();
      const pixel = point && viewport.pixelOf(point);
      element.hidden = !pixel;
      if (pixel)
        Object.assign(element.style, { left: `${Math.round(pixel[0])}px`, top: `${Math.round(pixel[1])}px` });
    }
  });
}
