// Two roofed rooms with a door between them, a chair, and a hole in the east wall. Metres, Z up.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const WEST = [2.03, 1.02, 1.6];
export const EAST = [10.03, 1.02, 1.6];
export const HOLE = [12.1, 3.25, 1.75];
export const SETTINGS = 'doors = ["Door*"]\n[[material]]\nmatch = "Oak"\npreset = "wood"\n';

const box = (name, material, low, high) => ({ name, material, low, high });

export function boxes({ door = "Door 1", plaster = "Plaster" } = {}) {
  return [
    box("Floor", "Stone", [-0.25, -0.25, -0.25], [12.25, 5.25, 0]),
    box("Roof", plaster, [-0.25, -0.25, 3], [12.25, 5.25, 3.25]),
    box("South", plaster, [0, -0.25, 0], [12, 0, 3]),
    box("North", plaster, [0, 5, 0], [12, 5.25, 3]),
    box("West", plaster, [-0.25, -0.25, 0], [0, 5.25, 3]),
    box("East1", plaster, [12, -0.25, 0], [12.25, 3, 3]),
    box("East2", plaster, [12, 3.5, 0], [12.25, 5.25, 3]),
    box("East3", plaster, [12, 3, 0], [12.25, 3.5, 1.5]),
    box("East4", plaster, [12, 3, 2], [12.25, 3.5, 3]),
    box("Middle1", plaster, [5.875, 0, 0], [6.125, 3, 3]),
    box("Middle2", plaster, [5.875, 4, 0], [6.125, 5, 3]),
    box("Lintel", plaster, [5.875, 3, 2.125], [6.125, 4, 3]),
    box("Chair", "Oak", [3, 3, 0], [3.5, 3.5, 0.75]),
    box(door, "Oak", [5.96875, 3, 0], [6.03125, 4, 2.125]),
  ];
}

const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];
const INDICES = QUADS.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
const TRIANGLES = Array.from({ length: 12 }, (_, i) => INDICES.slice(3 * i, 3 * i + 3));

function cornersOf({ low, high }) {
  return Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((axis) => ((i >> axis) & 1 ? high : low)[axis]));
}

export function asParts(level = boxes()) {
  const children = level.map((each) => ({
    name: each.name,
    material: each.material,
    vertices: cornersOf(each).flat(),
    indices: INDICES,
  }));
  return { children };
}

/** With Y up, as is the custom. */
export function asObj(level = boxes()) {
  const lines = level.flatMap((each) => [
    `o ${each.name}`,
    `usemtl ${each.material}`,
    ...cornersOf(each).map(([x, y, z]) => `v ${x} ${z} ${-y}`),
    ...TRIANGLES.map((triangle) => `f ${triangle.map((corner) => corner - 8).join(" ")}`),
  ]);
  return lines.join("\n") + "\n";
}

/** In centimetres with Z up, both of which it declares. */
export function asFbx(level = boxes()) {
  const array = (name, values) => [`\t\t${name}: *${values.length} {`, `\t\t\ta: ${values.join()}`, "\t\t}"];
  const objects = level.flatMap((each, i) => [
    `\tGeometry: ${100 + i}, "Geometry::", "Mesh" {`,
    ...array(
      "Vertices",
      cornersOf(each)
        .flat()
        .map((metres) => 100 * metres),
    ),
    ...array(
      "PolygonVertexIndex",
      TRIANGLES.flatMap(([a, b, c]) => [a, b, ~c]),
    ),
    "\t}",
    `\tModel: ${200 + i}, "Model::${each.name}", "Mesh" {`,
    "\t\tVersion: 232",
    "\t}",
  ]);
  return [
    "; FBX 7.4.0 project file",
    "FBXHeaderExtension:  {\n\tFBXVersion: 7400\n}",
    'GlobalSettings:  {\n\tProperties70:  {\n\t\tP: "UpAxis", "int", "Integer", "",2',
    '\t\tP: "UnitScaleFactor", "double", "Number", "",1\n\t}\n}',
    "Objects:  {",
    ...objects,
    "}\nConnections:  {",
    ...level.flatMap((_, i) => [`\tC: "OO",${200 + i},0`, `\tC: "OO",${100 + i},${200 + i}`]),
    "}\n",
  ].join("\n");
}

/** The two files of a .gltf. */
export function asGltf(level = boxes()) {
  const positions = new Float32Array(
    level.flatMap((each) => INDICES.map((i) => cornersOf(each)[i]).flatMap(([x, y, z]) => [x, z, -y])),
  );
  const bounds = ({ low, high }) => ({ min: [low[0], low[2], -high[1]], max: [high[0], high[2], -low[1]] });
  const document = {
    asset: { version: "2.0" },
    scenes: [{ nodes: level.map((_, i) => i) }],
    nodes: level.map(({ name }, mesh) => ({ name, mesh })),
    meshes: level.map((_, i) => ({ primitives: [{ attributes: { POSITION: i }, material: i }] })),
    materials: level.map(({ material }) => ({
      name: material,
      pbrMetallicRoughness: { baseColorTexture: { index: 0 } },
    })),
    textures: [{ source: 0 }],
    images: [{ uri: "missing.png" }],
    accessors: level.map((each, i) => ({
      bufferView: 0,
      byteOffset: 432 * i,
      componentType: 5126,
      type: "VEC3",
      count: 36,
      ...bounds(each),
    })),
    bufferViews: [{ buffer: 0, byteLength: positions.byteLength }],
    buffers: [{ uri: "rooms%20data.bin", byteLength: positions.byteLength }],
  };
  return { "rooms.gltf": JSON.stringify(document), "rooms data.bin": Buffer.from(positions.buffer) };
}

/** Runs the earshot command in a new folder that holds `files`. */
export function native(files, ...commandLine) {
  const folder = mkdtempSync("native-");
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  const printed = execFileSync(process.env.EARSHOT_COMMAND, commandLine, {
    cwd: folder,
    stdio: "pipe",
    encoding: "utf8",
  });
  return { printed, read: (name) => readFileSync(join(folder, name)) };
}

export function nativeBake(files) {
  return native(files, "bake", "--settings", "level.toml", "--device", "cpu", "-o", "out.earshot").read(
    "out.earshot",
  );
}

export function nativeRooms() {
  return nativeBake({ "rooms.obj": asObj(), "level.toml": `meshes = ["rooms.obj"]\n${SETTINGS}` });
}

/** Repeatable, from 0 to 1. */
export function randomFrom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function decibelsOf(samples) {
  return 10 * Math.log10(samples.reduce((sum, sample) => sum + sample * sample, 1e-30) / samples.length);
}
