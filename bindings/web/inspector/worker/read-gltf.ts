import type { LoadingManager, Object3D } from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { type GLTFLoaderPlugin, GLTFLoader, type GLTFParser } from "three/addons/loaders/GLTFLoader.js";

import { dracoDecoder } from "./draco.js";

interface Document {
  nodes?: { extensions?: { KHR_node_visibility?: { visible?: boolean } } }[];
  meshes?: { name?: string }[];
  buffers?: { uri?: string }[];
  animations?: unknown;
}

/** Leaves out textures and animations, which sound does not need and which may be missing. */
function geometryAlone(parser: GLTFParser): GLTFLoaderPlugin {
  parser.assignTexture = (): Promise<null> => Promise.resolve(null);
  delete (parser.json as Document).animations;
  return { name: "geometry alone" };
}

export async function readGltf(data: ArrayBuffer, manager: LoadingManager): Promise<Object3D> {
  const loader = new GLTFLoader(manager)
    .setMeshoptDecoder(MeshoptDecoder)
    .setDRACOLoader(dracoDecoder)
    .register(geometryAlone);
  const { scene, parser } = await loader.parseAsync(data, "");
  if (!(scene as Object3D | undefined)) throw new Error("it holds no scene");
  const document = parser.json as Document;
  // The loader makes up names for what has none. Patterns must see only those of the file.
  scene.traverse((object) => {
    const { meshes, nodes } = parser.associations.get(object) ?? {};
    object.name = "";
    if (document.nodes?.[nodes ?? -1]?.extensions?.KHR_node_visibility?.visible === false)
      object.visible = false;
    if ("geometry" in object)
      (object.geometry as { name: string }).name = document.meshes?.[meshes ?? -1]?.name ?? "";
  });
  return scene;
}
