// Voxels as triangles: the faces between solid and air, with like neighbours joined into rectangles.
import { Scene, type Vec3, VoxelKind, type Voxels, readVoxels } from "../../src/index.js";
import { OCCLUDERS, colourForName } from "../view/colours.js";
import type { Surface } from "./surfaces.js";

export interface VoxelRequest {
  bytes: Uint8Array;
  low: Vec3;
  high: Vec3;
  colourBy: "kind" | "material";
}

/** Beyond this the cells are made coarser. It takes about a second. */
const MOST_CELLS = 16e6;

type Axis = 0 | 1 | 2;
type Emit = (face: number, u: number, v: number, width: number, height: number) => void;

/** Takes the largest rectangle of like faces at each place in turn, and clears it. */
function joinFaces(faces: Int32Array, rowLength: number, emit: Emit): void {
  for (let at = 0; at < faces.length; ++at) {
    const face = faces[at];
    if (!face) continue;
    const u = at % rowLength;
    let [width, height] = [1, 1];
    while (u + width < rowLength && faces[at + width] === face) ++width;
    const rowMatches = (start: number): boolean => {
      for (let i = start; i < start + width; ++i) if (faces[i] !== face) return false;
      return true;
    };
    while (rowMatches(at + height * rowLength)) ++height;
    for (let row = 0; row < height; ++row) faces.fill(0, at + row * rowLength, at + row * rowLength + width);
    emit(face, u, (at - u) / rowLength, width, height);
  }
}

/** `labels` is 0 for air. Adds to each label's triangles the faces that look along `axis`. */
function addFaces(
  { low, counts, cellSize }: Voxels,
  labels: ArrayLike<number>,
  axis: Axis,
  triangles: number[][],
): void {
  const [uAxis, vAxis] = [((axis + 1) % 3) as Axis, ((axis + 2) % 3) as Axis];
  const strides = [1, counts[0], counts[0] * counts[1]] as const;
  const [stride, uStride, vStride, uCount] = [strides[axis], strides[uAxis], strides[vAxis], counts[uAxis]];
  const faces = new Int32Array(uCount * counts[vAxis]);
  for (let layer = 0; layer <= counts[axis]; ++layer) {
    const [hasBehind, hasAhead] = [layer > 0, layer < counts[axis]];
    for (let v = 0, face = 0; v < counts[vAxis]; ++v) {
      for (let u = 0, cell = layer * stride + v * vStride; u < uCount; ++u, cell += uStride) {
        const behind = hasBehind ? (labels[cell - stride] ?? 0) : 0;
        const ahead = hasAhead ? (labels[cell] ?? 0) : 0;
        faces[face++] = behind && ahead ? 0 : behind - ahead;
      }
    }
    joinFaces(faces, uCount, (face, u, v, width, height) => {
      const corners = [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 0],
        [1, 1],
        [0, 1],
      ] as const;
      for (const [right, up] of face > 0 ? corners : [...corners].reverse()) {
        const point: [number, number, number] = [...low];
        point[axis] += layer * cellSize;
        point[uAxis] += (u + right * width) * cellSize;
        point[vAxis] += (v + up * height) * cellSize;
        (triangles[Math.abs(face)] ??= []).push(...point);
      }
    });
  }
}

export async function drawVoxels({
  bytes,
  low,
  high,
  colourBy,
}: VoxelRequest): Promise<{ surfaces: Surface[]; cellSize: number }> {
  const scene = await Scene.load(bytes);
  const volume = (high[0] - low[0]) * (high[1] - low[1]) * (high[2] - low[2]);
  let shift = 0;
  while (volume / (scene.info.voxelSize * 2 ** shift) ** 3 > MOST_CELLS) ++shift;
  const voxels = readVoxels(scene, { low, high, shift, withMaterials: colourBy === "material" });
  const labels =
    voxels.materials?.map((material, i) => (voxels.kinds[i] === VoxelKind.air ? 0 : material + 1)) ??
    voxels.kinds;

  const triangles: number[][] = [];
  for (const axis of [0, 1, 2] as const) addFaces(voxels, labels, axis, triangles);
  const names = scene.materials.map(({ name }) => name);
  const surfaces = triangles.flatMap((positions, label) => {
    const material = voxels.materials ? (names[label - 1] ?? "") : "";
    const colour = voxels.materials
      ? colourForName(material)
      : (OCCLUDERS.find(({ kind }) => kind === label)?.colour ?? 0);
    return { material, colour, positions: new Float32Array(positions) };
  });
  return { surfaces, cellSize: voxels.cellSize };
}
