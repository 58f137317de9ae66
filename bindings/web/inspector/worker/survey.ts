// The level and the decay of one source across a floor. It starts coarse, and halves the spacing in each pass.
// Where the four samples round a place agree, the place takes their mean and is not asked about.
import { ReverbSolver, Scene, Solver, type Vec3, VoxelKind, World, readVoxels } from "../../src/index.js";

export interface Area {
  /** The first sample. */
  corner: Vec3;
  spacing: number;
  columns: number;
  rows: number;
}

export interface Field extends Area {
  /** In the middle band, row after row: dB from the direct sound at 1 m, and seconds. NaN within a solid. */
  levels: Float32Array;
  /** NaN too where no reverb is heard. */
  decays: Float32Array;
}

export interface SurveyRequest {
  /** Only if the file has changed since the last request. */
  bytes: Uint8Array | undefined;
  openDoors: number[];
  source: Vec3;
  /** Its columns and rows are one more than a multiple of COARSEST_STRIDE. */
  area: Area;
}

export const COARSEST_STRIDE = 4;
/** Below the map's scale, differences do not show. */
const QUIETEST_DB = -70;
const AGREEING_DB = 2.5;
const AGREEING_DECAY_RATIO = 1.12;
/** How long it works before it looks for a newer request. */
const SLICE_MS = 40;

interface Tools {
  scene: Scene;
  world: World;
  solver: Solver;
  reverb: ReverbSolver;
}

let tools: Promise<Tools> | undefined;
let newest: SurveyRequest | undefined;

async function load(bytes: Uint8Array): Promise<Tools> {
  const scene = await Scene.load(bytes);
  return { scene, world: new World(scene), solver: new Solver(scene), reverb: new ReverbSolver(scene) };
}

function measure(
  { scene, world, solver, reverb }: Tools,
  source: Vec3,
  at: Vec3,
): [level: number, decay: number] {
  if (readVoxels(scene, { low: at, high: at, world }).kinds[0] === VoxelKind.global) return [NaN, NaN];
  // Reverb is the same both ways, and is solved once for a listener. So the source listens.
  const { levelDb, decayS } = reverb.query(source, at, world);
  const power = 10 ** (solver.query(at, source, world).levelDb[1] / 10) + 10 ** (levelDb[1] / 10);
  return [
    Math.max(10 * Math.log10(power), QUIETEST_DB),
    levelDb[1] > QUIETEST_DB && decayS[1] > 0 ? decayS[1] : NaN,
  ];
}

/** The mean of the last pass's samples round a place, if they agree. */
function guess(
  { columns, levels, decays }: Field,
  column: number,
  row: number,
  stride: number,
): [number, number] | undefined {
  const [dx, dy] = [column % (2 * stride), (row % (2 * stride)) * columns];
  const around = [-dx - dy, dx - dy, dy - dx, dx + dy].map((offset) => row * columns + column + offset);
  const [nearLevels, nearDecays] = [around.map((i) => levels[i] ?? NaN), around.map((i) => decays[i] ?? NaN)];
  const decaysAgree =
    nearDecays.every(isNaN) || Math.max(...nearDecays) < Math.min(...nearDecays) * AGREEING_DECAY_RATIO;
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  return decaysAgree && Math.max(...nearLevels) - Math.min(...nearLevels) < AGREEING_DB
    ? [mean(nearLevels), mean(nearDecays)]
    : undefined;
}

function thinned(field: Field, stride: number): Field {
  const [columns, rows] = [(field.columns - 1) / stride + 1, (field.rows - 1) / stride + 1];
  const pick = (values: Float32Array): Float32Array =>
    Float32Array.from(
      { length: columns * rows },
      (_, i) => values[stride * (Math.floor(i / columns) * field.columns + (i % columns))] ?? NaN,
    );
  return {
    corner: field.corner,
    spacing: field.spacing * stride,
    columns,
    rows,
    levels: pick(field.levels),
    decays: pick(field.decays),
  };
}

/** Reports each pass. It gives up, with false, when a newer request comes. */
export async function survey(request: SurveyRequest, report: (field: Field) => void): Promise<boolean> {
  newest = request;
  if (request.bytes) tools = load(request.bytes);
  const ready = await tools;
  if (!ready || newest !== request) return false;
  for (let mover = 0; mover < ready.scene.info.moverCount; ++mover) {
    ready.world.setOpenness(mover, Number(request.openDoors.includes(mover)));
  }

  const { corner, spacing, columns, rows } = request.area;
  const field = {
    ...request.area,
    levels: new Float32Array(columns * rows),
    decays: new Float32Array(columns * rows),
  };
  let sliceEnd = performance.now() + SLICE_MS;
  for (let stride = COARSEST_STRIDE; stride >= 1; stride /= 2) {
    const isFirst = stride === COARSEST_STRIDE;
    for (let row = 0; row < rows; row += stride) {
      for (let column = 0; column < columns; column += stride) {
        if (!isFirst && row % (2 * stride) === 0 && column % (2 * stride) === 0) continue;
        const at: Vec3 = [corner[0] + column * spacing, corner[1] + row * spacing, corner[2]];
        const i = row * columns + column;
        [field.levels[i], field.decays[i]] =
          (isFirst ? undefined : guess(field, column, row, stride)) ?? measure(ready, request.source, at);
      }
      if (performance.now() < sliceEnd) continue;
      await new Promise((resume) => setTimeout(resume));
      if (newest !== request) return false;
      sliceEnd = performance.now() + SLICE_MS;
    }
    report(thinned(field, stride));
  }
  return true;
}
