// Mesh files into the bake's parts.
import { type Color, Loader, LoadingManager, Matrix4, Mesh, type Object3D, Texture } from "three";
import { FBXLoader } from "three/addons/loaders/FBXLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";

import type { Part } from "../../src/bake/index.js";
import { messageOf } from "../../src/core/error.js";
import { levelOf } from "../../src/three.js";
import { extensionOf, isMeshFile } from "../files.js";
import { readGltf } from "./read-gltf.js";
import { readObj } from "./read-obj.js";

export interface MeshFile {
  /** In metres, and in the file's own axes. */
  part: Part;
  up: "y" | "z";
}

export interface Meshes {
  files: MeshFile[];
  /** By material name. */
  colours: Map<string, number>;
}

class NoTextures extends Loader<Texture> {
  override load(): Texture {
    return new Texture();
  }
}

function readFbx(data: ArrayBuffer): { root: Object3D; up: MeshFile["up"] } {
  // The loader asks the window for a camera's shape.
  Object.assign(self, { window: self });
  const root = new FBXLoader(new LoadingManager().addHandler(/./, new NoTextures())).parse(data, "");
  const { unitScaleFactor: centimetres = 1 } = root.userData as { unitScaleFactor?: number };
  const wasTurnedUp = root.rotation.x === -Math.PI / 2 && !("originalName" in root.userData);
  if (wasTurnedUp) root.rotation.x = 0;
  root.applyMatrix4(new Matrix4().makeScale(centimetres / 100, centimetres / 100, centimetres / 100));
  return { root, up: wasTurnedUp ? "z" : "y" };
}

/** Lets a .gltf file find the .bin that came with it, and nothing else. */
function managerFor(files: File[]): LoadingManager {
  return new LoadingManager().setURLModifier((url) => {
    if (url.startsWith("data:")) return url;
    const name = decodeURIComponent(url).replace(/.*[\\/]/, "");
    const file = files.find((other) => other.name.toLowerCase() === name.toLowerCase());
    if (!file) throw new Error(`it needs ${name}. Drop the two together`);
    return URL.createObjectURL(file);
  });
}

async function readFile(file: File, all: File[]): Promise<{ root: Object3D; up: MeshFile["up"] }> {
  const data = await file.arrayBuffer();
  if (data.byteLength === 0) throw new Error("it is empty");
  if ((await file.slice(0, 64).text()).includes("git-lfs"))
    throw new Error("it is only a pointer of Git LFS. Run git lfs pull");
  const extension = extensionOf(file);
  if (extension === "obj") return { root: readObj(data), up: "y" };
  try {
    if (extension === "fbx") return readFbx(data);
    if (extension === "stl") return { root: new Mesh(new STLLoader().parse(data)), up: "z" };
    if (extension === "ply") return { root: new Mesh(new PLYLoader().parse(data)), up: "z" };
    return { root: await readGltf(data, managerFor(all)), up: "y" };
  } catch (thrown) {
    const reason = messageOf(thrown)
      .replace(/^THREE\.\w+: /, "")
      .replace(/\.$/, "");
    if (reason.startsWith("it ")) throw thrown;
    throw new Error(
      `it is damaged, cut short, or no ${extension.toUpperCase()} file (${reason.slice(0, 120)})`,
    );
  }
}

function hasTriangles(part: Part): boolean {
  return (part.indices?.length ?? 0) > 0 || (part.children ?? []).some(hasTriangles);
}

export async function readMeshes(all: File[]): Promise<Meshes> {
  const meshes: Meshes = { files: [], colours: new Map() };
  for (const file of all.filter(isMeshFile)) {
    try {
      const { root, up } = await readFile(file, all);
      root.traverse((object) => {
        const materials = [(object as Partial<Mesh>).material ?? []].flat() as {
          name: string;
          color?: Color;
        }[];
        for (const material of materials) {
          if (material.name === Loader.DEFAULT_MATERIAL_NAME) material.name = "";
          meshes.colours.set(material.name, material.color?.getHex() ?? 0xffffff);
        }
      });
      const part = levelOf(root);
      if (!hasTriangles(part)) throw new Error("it holds no triangles");
      meshes.files.push({ part, up });
    } catch (thrown) {
      throw new Error(`${file.name} cannot be read: ${messageOf(thrown)}.`);
    }
  }
  return meshes;
}
