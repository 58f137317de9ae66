// The work of native.c, step for step, through the built package.
import { Renderer, ReverbSolver, Scene, Solver, Tracker, type Vec3 } from "earshot";
import { bake } from "earshot/bake";

export type Pair = [source: Vec3, listener: Vec3];

export interface Step {
  name: string;
  /** How far a number may be from the native one. The two C libraries round sines and logarithms differently. */
  tolerance: number;
  run: () => Uint8Array | Float32Array | Promise<Uint8Array>;
}

const [SOURCES, REVERB_PAIRS, FRAMES, BLOCKS, BLOCK] = [32, 8, 120, 375, 128];

function track(tracker: Tracker, pairs: Pair[]): Float32Array {
  const [x, y, z] = pairs[0]?.[1] ?? [0, 0, 0];
  const levels = new Float32Array(FRAMES * SOURCES);
  pairs.slice(0, SOURCES).forEach(([source], i) => tracker.setSource(i, source));
  for (let frame = 0; frame < FRAMES; ++frame) {
    tracker.setListener([x + frame / 64, y, z]);
    tracker.update(1 / 64);
    for (let i = 0; i < SOURCES; ++i) levels[frame * SOURCES + i] = tracker.get(i).levelDb[1];
  }
  return levels;
}

function render(scene: Scene, tracker: Tracker): Float32Array {
  const renderer = new Renderer(scene, { maxSources: SOURCES });
  const input = Float32Array.from({ length: BLOCK }, (_, i) => ((i * i) % 61) / 64 - 0.5);
  const inputs = Array.from({ length: SOURCES }, () => input);
  const outputs = [new Float32Array(BLOCK), new Float32Array(BLOCK)] as const;
  const left = new Float32Array(BLOCKS * BLOCK);
  for (let i = 0; i < SOURCES; ++i) renderer.setSource(i, tracker.get(i));
  for (let block = 0; block < BLOCKS; ++block) {
    if (block % 6 === 0) renderer.setListener({ orientation: { yaw: block / 4 } });
    renderer.process(inputs, outputs);
    left.set(outputs[0], block * BLOCK);
  }
  renderer.dispose();
  return left;
}

/** `file` is the native bake of `vertices`. The steps must be run in order. */
export async function stepsFor(vertices: Float32Array, pairs: Pair[], file: Uint8Array): Promise<Step[]> {
  const scene = await Scene.load(file);
  let tracker = new Tracker(scene);
  const paths = (): Float32Array => {
    const solver = new Solver(scene);
    const found = pairs.map(([source, listener]) => solver.query(listener, source));
    solver.dispose();
    return new Float32Array(found.flatMap(({ arrival, levelDb }) => [arrival.distance, ...levelDb]));
  };
  const reverb = (): Float32Array => {
    const solver = new ReverbSolver(scene);
    const found = pairs.slice(0, REVERB_PAIRS).map(([source, listener]) => solver.query(listener, source));
    solver.dispose();
    return new Float32Array(found.flatMap(({ levelDb, decayS }) => [...levelDb, ...decayS]));
  };
  const trackAfresh = (): Float32Array => {
    tracker.dispose();
    tracker = new Tracker(scene);
    return track(tracker, pairs);
  };
  return [
    { name: "bake", tolerance: 0, run: async () => (await bake({ vertices })).bytes },
    { name: "paths", tolerance: 0.01, run: paths },
    { name: "reverb", tolerance: 0.01, run: reverb },
    { name: "track", tolerance: 0.01, run: trackAfresh },
    { name: "render", tolerance: 0.001, run: () => render(scene, tracker) },
  ];
}
