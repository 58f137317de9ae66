// Does the same work natively and in WebAssembly. Prints the times, and fails if the results differ.
// usage: compare NATIVE_PROGRAM REPEATS LEVEL...      (.glb or .obj)
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { levelOf } from "earshot/three";
import { Box3, Matrix4, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

import { readObj } from "../inspector/worker/read-obj.js";
import { Y_UP_TO_Z_UP, placeTriangles, walkParts } from "../inspector/worker/surfaces.js";
import { type Pair, type Step, stepsFor } from "./workload.js";

const PAIR_COUNT = 200;

/** A scene.json beside the level may say that Z is up. */
async function readTriangles(file: string): Promise<Float32Array> {
  const data = new Uint8Array(readFileSync(file)).buffer;
  const loader = new GLTFLoader().register((parser) => {
    parser.assignTexture = (): Promise<null> => Promise.resolve(null);
    return { name: "no textures" };
  });
  const root = file.endsWith(".obj") ? readObj(data) : (await loader.parseAsync(data, "")).scene;
  const description = join(dirname(file), "scene.json");
  const isZUp = existsSync(description) && /"--up",\s*"z"/.test(readFileSync(description, "utf8"));
  const pieces: number[][] = [];
  walkParts(
    levelOf(root),
    isZUp ? new Matrix4() : Y_UP_TO_Z_UP,
    () => true,
    (part, placed) => pieces.push([...placeTriangles(part, placed)]),
  );
  return new Float32Array(pieces.flat());
}

/** From a reference.csv beside the level, or else scattered over it at ear height. */
function pairsFor(file: string, vertices: Float32Array): Pair[] {
  const table = join(dirname(file), "reference.csv");
  if (existsSync(table)) {
    const rows = readFileSync(table, "utf8")
      .trim()
      .split("\n")
      .slice(1, PAIR_COUNT + 1);
    return rows.map(
      (row) =>
        [0, 3].map((first) =>
          row
            .split(",")
            .slice(first, first + 3)
            .map(Number),
        ) as unknown as Pair,
    );
  }
  const bounds = new Box3().setFromArray(vertices);
  const size = bounds.getSize(new Vector3());
  const point = (i: number): Pair[0] => [
    bounds.min.x + size.x * ((0.5 + i * 0.7549) % 1),
    bounds.min.y + size.y * ((0.5 + i * 0.5698) % 1),
    1.6,
  ];
  return Array.from({ length: PAIR_COUNT }, (_, i) => [point(2 * i + 1), point(2 * i)]);
}

/** The processor time of the whole process, so the compiler's threads count too. */
async function measure(
  { name, run }: Step,
  repeats: number,
): Promise<{ times: number[]; difference: number }> {
  const times = [];
  let result: Uint8Array | Float32Array = new Uint8Array();
  for (let i = 0; i < repeats; ++i) {
    const start = process.cpuUsage();
    result = await run();
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1e6);
  }
  const bytes = new Uint8Array(readFileSync(name));
  const expected = result instanceof Uint8Array ? bytes : new Float32Array(bytes.buffer);
  const differences = Array.from(result, (value, i) => Math.abs(value - (expected[i] ?? NaN)));
  return {
    times,
    difference: result.length === expected.length ? differences.reduce((a, b) => Math.max(a, b)) : Infinity,
  };
}

const [program = "", repeats = "", ...levels] = process.argv.slice(2);
const printRow = (level: string, ...cells: string[]): void =>
  console.log(level.padEnd(14) + cells.map((cell) => cell.padStart(12)).join(""));
printRow("level", "step", "native ms", "wasm ms", "ratio", "first run", "difference");
for (const level of levels) {
  const vertices = await readTriangles(level);
  const pairs = pairsFor(level, vertices);
  writeFileSync("triangles.f32", vertices);
  writeFileSync("pairs.f64", new Float64Array(pairs.flat(2)));
  const printed = execFileSync(program, [repeats], { encoding: "utf8" });
  for (const step of await stepsFor(vertices, pairs, readFileSync("bake"))) {
    const native = Number(new RegExp(`${step.name} (.*)`).exec(printed)?.[1]);
    const { times, difference } = await measure(step, Number(repeats));
    const best = Math.min(...times);
    const figures = [1000 * native, 1000 * best, best / native, (times[0] ?? NaN) / native].map((figure, i) =>
      figure.toFixed(i < 2 ? 1 : 2),
    );
    printRow(basename(level), step.name, ...figures, difference === 0 ? "none" : difference.toExponential(0));
    if (!(difference <= step.tolerance)) process.exitCode = 1;
  }
}
if (process.exitCode) console.error("WebAssembly does not give the native results");
