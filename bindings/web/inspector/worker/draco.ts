// Draco for GLTFLoader. The DRACOLoader of three.js would fetch its decoder and start workers of its own.
import wasmBinary from "bytes:../../node_modules/three/examples/jsm/libs/draco/gltf/draco_decoder.wasm";
import wrapper from "text:../../node_modules/three/examples/jsm/libs/draco/gltf/draco_wasm_wrapper.js";
import { BufferAttribute, BufferGeometry } from "three";
import type { DRACOLoader } from "three/addons/loaders/DRACOLoader.js";

interface DracoMesh {
  num_faces: () => number;
  num_points: () => number;
}

interface Draco {
  Mesh: new () => DracoMesh;
  Decoder: new () => {
    DecodeArrayToMesh: (bytes: Int8Array, size: number, mesh: DracoMesh) => { ok: () => boolean };
    GetAttributeByUniqueId: (mesh: DracoMesh, id: number) => unknown;
    GetAttributeDataArrayForAllPoints: (
      mesh: DracoMesh,
      attribute: unknown,
      type: number,
      size: number,
      at: number,
    ) => void;
    GetTrianglesUInt32Array: (mesh: DracoMesh, size: number, at: number) => void;
  };
  DT_FLOAT32: number;
  HEAPU8: Uint8Array<ArrayBuffer>;
  _malloc: (size: number) => number;
  _free: (at: number) => void;
  destroy: (object: unknown) => void;
}

declare const importScripts: (url: string) => void;
declare const DracoDecoderModule: (options: object) => unknown;

let started: Promise<{ draco: Draco }> | undefined;

function start(): Promise<{ draco: Draco }> {
  importScripts(URL.createObjectURL(new Blob([wrapper], { type: "text/javascript" })));
  // The module has a `then` of its own, so a promise must not be resolved with it bare.
  return new Promise((resolve) =>
    DracoDecoderModule({ wasmBinary, onModuleLoaded: (draco: Draco) => resolve({ draco }) }),
  );
}

async function decode(data: ArrayBuffer, positionId: number): Promise<BufferGeometry> {
  const { draco } = await (started ??= start());
  const [decoder, mesh] = [new draco.Decoder(), new draco.Mesh()];
  const triples = (count: number, fill: (size: number, at: number) => void): ArrayBuffer => {
    const at = draco._malloc(12 * count);
    fill(12 * count, at);
    const copy = draco.HEAPU8.buffer.slice(at, at + 12 * count);
    draco._free(at);
    return copy;
  };
  try {
    if (!decoder.DecodeArrayToMesh(new Int8Array(data), data.byteLength, mesh).ok())
      throw new Error("a Draco mesh is damaged");
    const attribute = decoder.GetAttributeByUniqueId(mesh, positionId);
    const corners = triples(mesh.num_faces(), (size, at) => decoder.GetTrianglesUInt32Array(mesh, size, at));
    const points = triples(mesh.num_points(), (size, at) =>
      decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, size, at),
    );
    return new BufferGeometry()
      .setIndex(new BufferAttribute(new Uint32Array(corners), 1))
      .setAttribute("position", new BufferAttribute(new Float32Array(points), 3));
  } finally {
    draco.destroy(mesh);
    draco.destroy(decoder);
  }
}

export const dracoDecoder = {
  preload(): void {
    started ??= start();
  },
  decodeDracoFile(
    data: ArrayBuffer,
    onDone: (geometry: BufferGeometry) => void,
    ids: { position: number },
    ...[, , onError]: [unknown, unknown, (reason: unknown) => void]
  ): void {
    decode(data, ids.position).then(onDone, onError);
  },
} as unknown as DRACOLoader;
