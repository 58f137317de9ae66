import * as abi from "../core/abi.js";
import type { Vec3 } from "../core/codecs.js";
import type { Engine } from "../core/engine.js";
import { invalid } from "../core/error.js";

/**
 * A node of a scene graph, with or without triangles. The settings' patterns are held against its three names,
 * and against the `name` of each part above it.
 */
export interface Part {
  name?: string;
  meshName?: string;
  /** What a [[material]] of the settings matches. */
  material?: string;
  /** x, y and z of each. */
  vertices?: ArrayLike<number>;
  /** Three for each triangle. With none, each three vertices are a triangle. */
  indices?: ArrayLike<number>;
  /** Into the parent's coordinates: 16 numbers, column after column, as in glTF and three.js. */
  matrix?: ArrayLike<number>;
  role?: abi.PartRole;
  children?: Part[];
}

function placement(matrix: ArrayLike<number>): Partial<abi.Part> {
  const column = (first: number): Vec3 => [
    matrix[first] ?? NaN,
    matrix[first + 1] ?? NaN,
    matrix[first + 2] ?? NaN,
  ];
  return { xAxis: column(0), yAxis: column(4), zAxis: column(8), origin: column(12) };
}

/** The EarshotPart for a part without its children. It lasts to the end of the heap's scope. */
export function writePart(engine: Engine, part: Part, parent: number): number {
  const { name, meshName, material, role, vertices = [], indices, matrix } = part;
  const called = `part "${name ?? meshName ?? ""}"`;
  const cornerCount = indices?.length ?? vertices.length / 3;
  if (vertices.length % 3 !== 0) throw invalid(`${called}: vertices must hold three numbers for each`);
  if (cornerCount % 3 !== 0) throw invalid(`${called}: its last triangle lacks a corner`);
  if (matrix && matrix.length !== 16) throw invalid(`${called}: matrix must hold 16 numbers`);

  const { heap } = engine;
  return engine.config(abi.Part, engine.c.earshot_part_init, {
    parent,
    name,
    meshName,
    material,
    role,
    vertices: heap.temporaryCopy(vertices instanceof Float32Array ? vertices : Float32Array.from(vertices)),
    indices:
      indices && heap.temporaryCopy(indices instanceof Uint32Array ? indices : Uint32Array.from(indices)),
    vertexCount: vertices.length / 3,
    triangleCount: cornerCount / 3,
    ...(matrix && placement(matrix)),
  });
}
