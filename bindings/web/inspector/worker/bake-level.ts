import { stringify } from "smol-toml";
import { Box3, Matrix4, Vector3 } from "three";

import { type Baked, Baker, type Part } from "../../src/bake/index.js";
import { Scene, World } from "../../src/index.js";
import { extensionOf } from "../files.js";
import { type Settings, literalPattern } from "../state/settings.js";
import { type Meshes, readMeshes } from "./read-meshes.js";
import { type Surface, Y_UP_TO_Z_UP, surfacesOf, walkParts } from "./surfaces.js";

/** Files that were dropped together. The id tells a worker that it has read them before. */
export interface MeshSet {
  id: number;
  files: File[];
}

export interface BakedLevel extends Baked {
  seconds: number;
  surfaces: Surface[];
}

let held: { id: number; meshes: Meshes; baker: Baker } | undefined;

async function hold({ id, files }: MeshSet): Promise<NonNullable<typeof held>> {
  if (held?.id === id) return held;
  const [meshes, baker] = [await readMeshes(files), await Baker.create()];
  // The settings may name a loudspeaker layout, or a baked file for its HRTF.
  for (const file of files.filter((other) => ["toml", "csv", "earshot"].includes(extensionOf(other)))) {
    baker.setFile(file.name, await file.arrayBuffer());
  }
  return (held = { id, meshes, baker });
}

/** The baker turns the whole level if the settings give `up`. Otherwise each file is turned as it declares. */
function assemble({ files }: Meshes, settings: Settings): Part {
  const turned = (up: string): boolean => up === "y" && settings.up === undefined;
  return {
    children: files.map(({ part, up }) =>
      turned(up) ? { matrix: Y_UP_TO_Z_UP.elements, children: [part] } : part,
    ),
  };
}

/** As the baker's own warning judges: nobody builds a level 200 m high and 300 m wide. */
function guessScale(level: Part): number | undefined {
  const bounds = new Box3();
  walkParts(
    level,
    new Matrix4(),
    () => true,
    ({ vertices }, placed) => {
      if (vertices) bounds.union(new Box3().setFromArray(vertices).applyMatrix4(placed));
    },
  );
  const { x, y, z } = bounds.getSize(new Vector3());
  if (z > 2000 || Math.max(x, y) > 20000) return 0.001;
  return z > 200 && Math.max(x, y) > 300 ? 0.01 : undefined;
}

function isDoorName(name: string): boolean {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/\P{L}+/u);
  return (
    words.includes("door") && !words.some((word) => /^(frame|wall|way|step|mat|trim|group)s?$/.test(word))
  );
}

/** What a level that came with no settings is first baked with. */
export async function suggestSettings(set: MeshSet): Promise<Settings> {
  const level = assemble((await hold(set)).meshes, {});
  const doors = new Set<string>();
  const isNoDoor = ({ name = "" }: Part): boolean => {
    if (isDoorName(name)) doors.add(literalPattern(name));
    return !isDoorName(name);
  };
  walkParts(level, new Matrix4(), isNoDoor, () => undefined);
  return { scale: guessScale(level), doors: doors.size > 0 ? [...doors] : undefined };
}

async function moverNames(bytes: Uint8Array): Promise<Set<string>> {
  const scene = await Scene.load(bytes);
  const world = new World(scene);
  return new Set(Array.from({ length: scene.info.moverCount }, (_, mover) => world.info(mover).name));
}

export async function bakeLevel(
  { set, settings }: { set: MeshSet; settings: Settings },
  report: (news: { stage: string; done: number }) => void,
): Promise<BakedLevel> {
  const { meshes, baker } = await hold(set);
  const level = assemble(meshes, settings);
  const start = performance.now();
  baker.setSettings(stringify(settings));
  baker.clear();
  baker.add(level);
  const baked = baker.bake({ onProgress: (stage, done) => report({ stage, done }) });
  const seconds = (performance.now() - start) / 1000;

  const toWorld = new Matrix4().scale(new Vector3().setScalar(settings.scale ?? 1));
  if (settings.up?.toLowerCase() === "y") toWorld.multiply(Y_UP_TO_Z_UP);
  return {
    ...baked,
    seconds,
    surfaces: surfacesOf(level, toWorld, meshes.colours, await moverNames(baked.bytes)),
  };
}
