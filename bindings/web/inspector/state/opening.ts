// Where the listener and the sources are when a level opens.
import { type Vec3, VoxelKind, readVoxels } from "../../src/index.js";
import { EAR_HEIGHT } from "./ground.js";
import type { Stage } from "./stage.js";
import type { State } from "./state.js";
import { distance, middle, plus, yawOf } from "./vectors.js";

/** Places are tried on a grid of this many a side, over no more than the metres below. */
const GRID = 15;
const WIDEST_SEARCH = 120;

export function arrangeDemo(state: State): void {
  state.stage.open(["Door_Front", "Door_Music"]);
  state.listener = { position: [9.4, 6.2, 1.6], yaw: -10, pitch: 0 };
  state.addSource("Piano", "Piano", [19, 13, 1.2], 6);
  state.addSource("Smith", "Hammer", [3, 2.6, 1.2], 4);
  state.addSource("Fountain", "Water", [13.6, 4.2, 1.5], -16);
  state.selected = state.sources[0];
}

/** Each place above (x, y) where a person can stand, and whether it has a roof. */
function placesAt({ scene, ground }: Stage, x: number, y: number): { ear: Vec3; isRoofed: boolean }[] {
  const { low: bottom, high: top, voxelSize } = scene.info;
  const { kinds, low } = readVoxels(scene, { low: [x, y, bottom[2]], high: [x, y, top[2] + voxelSize] });
  const highest = kinds.lastIndexOf(VoxelKind.global);
  const places = [];
  for (let z = 0; z <= highest; ++z) {
    if (kinds[z] !== VoxelKind.global || kinds[z + 1] === VoxelKind.global) continue;
    const ear: Vec3 = [x, y, low[2] + (z + 1) * voxelSize + EAR_HEIGHT];
    if (ground.hasRoom(ear, 0.4)) places.push({ ear, isRoofed: z < highest });
  }
  return places;
}

/** Indoors if there is an indoors, low down and near the middle, with a source round a corner. */
export function arrangeLevel(state: State): void {
  const { stage } = state;
  const { low, high } = stage.scene.info;
  const centre = middle({ low, high });
  const along = (axis: 0 | 1, i: number): number =>
    centre[axis] + ((i + 0.5) / GRID - 0.5) * Math.min(high[axis] - low[axis], WIDEST_SEARCH);
  const places = Array.from({ length: GRID * GRID }, (_, i) =>
    placesAt(stage, along(0, i % GRID), along(1, Math.floor(i / GRID))),
  ).flat();
  // In metres from the middle: a roof overhead is worth 15, and each metre of height costs 3.
  const cost = ({ ear, isRoofed }: (typeof places)[number]): number =>
    Math.hypot(ear[0] - centre[0], ear[1] - centre[1]) + 3 * (ear[2] - low[2]) + (isRoofed ? 0 : 15);
  const ear = places.sort((a, b) => cost(a) - cost(b))[0]?.ear ?? [centre[0], centre[1], low[2] + EAR_HEIGHT];

  const nearby = places
    .filter((place) => place.ear !== ear && Math.abs(place.ear[2] - ear[2]) < 1)
    .sort((a, b) => Math.abs(distance(a.ear, ear) - 6) - Math.abs(distance(b.ear, ear) - 6))
    .slice(0, 16)
    .map((place) => ({ position: place.ear, path: stage.solver.query(ear, place.ear) }));
  const chosen =
    nearby.find(({ path }) => path.status === "diffracted" && path.arrival.distance < 15) ??
    nearby.find(({ path }) => path.status === "direct");
  state.listener = { position: ear, yaw: chosen ? yawOf(chosen.path.arrival.direction) : 0, pitch: 0 };
  state.addSource("Piano", "Piano", chosen?.position ?? plus(ear, [0, 0.3, 0]), 6);
}
