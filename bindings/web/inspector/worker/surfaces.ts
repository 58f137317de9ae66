import { Matrix4, Vector3 } from "three";

import type { Part } from "../../src/bake/index.js";

export const Y_UP_TO_Z_UP = new Matrix4().set(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

/** Triangles of one colour, to draw. */
export interface Surface {
  material: string;
  colour: number;
  /** Three corners each, in Earshot's frame. */
  positions: Float32Array;
}

/** Calls `visit` for each part that `keep` passes with all those above it, and gives it the part's placement. */
export function walkParts(
  part: Part,
  toWorld: Matrix4,
  keep: (part: Part) => boolean,
  visit: (part: Part, toWorld: Matrix4) => void,
): void {
  if (!keep(part)) return;
  const placed = part.matrix ? toWorld.clone().multiply(new Matrix4().fromArray(part.matrix)) : toWorld;
  visit(part, placed);
  for (const child of part.children ?? []) walkParts(child, placed, keep, visit);
}

export function placeTriangles({ vertices = [], indices = [] }: Part, toWorld: Matrix4): Float32Array {
  const positions = new Float32Array(3 * indices.length);
  const corner = new Vector3();
  const isMirrored = toWorld.determinant() < 0;
  for (let i = 0; i < indices.length; ++i) {
    const index = indices[isMirrored ? indices.length - 1 - i : i] ?? 0;
    corner
      .fromArray(vertices, 3 * index)
      .applyMatrix4(toWorld)
      .toArray(positions, 3 * i);
  }
  return positions;
}

function join(pieces: Float32Array[]): Float32Array {
  const joined = new Float32Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    joined.set(piece, filled);
    filled += piece.length;
  }
  return joined;
}

/** One surface for each material. Those of the movers have no triangles, as the scene gives these. */
export function surfacesOf(
  level: Part,
  toWorld: Matrix4,
  colours: Map<string, number>,
  movers: Set<string>,
): Surface[] {
  const pieces = new Map<string, Float32Array[]>([...colours.keys()].map((material) => [material, []]));
  const standsStill = (part: Part): boolean => !movers.has(part.name ?? "");
  walkParts(level, toWorld, standsStill, (part, placed) => {
    if (part.indices) pieces.get(part.material ?? "")?.push(placeTriangles(part, placed));
  });
  return Array.from(pieces, ([material, found]) => ({
    material,
    colour: colours.get(material) ?? 0,
    positions: join(found),
  }));
}
