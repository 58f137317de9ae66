// earshot/three: between a three.js scene and Earshot. It uses the objects that it is given, and imports no three.js.
import type { BufferGeometry, InstancedMesh, Material, Mesh, Object3D, Vector3Like } from "three";

import type { Part } from "./bake/part.js";
import type { Orientation } from "./core/abi.js";
import type { Vec3 } from "./core/codecs.js";
import { invalid } from "./core/error.js";

/** A position or a direction of three.js, where Y is up, in Earshot's frame. */
export function fromThree({ x, y, z }: Vector3Like): Vec3 {
  return [x, -z, y];
}

/** The way back: pass it to `Vector3.copy()`. */
export function toThree([x, y, z]: Vec3): Vector3Like {
  return { x, y: z, z: -y };
}

/** Where a camera is, for a tracker, and which way it faces, for a renderer. */
export function listenerOf(camera: Object3D): { position: Vec3; orientation: Orientation } {
  camera.updateWorldMatrix(true, false);
  const column = (index: number): Vector3Like =>
    camera.position.clone().setFromMatrixColumn(camera.matrixWorld, index);
  const unit = (index: number): Vector3Like => camera.position.clone().copy(column(index)).normalize();
  const [right, up, back] = [unit(0), unit(1), unit(2)];
  const level = Math.hypot(back.x, back.z);
  // Looking straight up or down, a roll is the same as a turn.
  const [yaw, roll] =
    level < 1e-6
      ? [Math.atan2(-right.z, right.x), 0]
      : [Math.atan2(back.x, back.z), Math.atan2(-right.y, up.y)];
  const degrees = 180 / Math.PI;
  return {
    position: fromThree(column(3)),
    orientation: { yaw: yaw * degrees, pitch: Math.atan2(-back.y, level) * degrees, roll: roll * degrees },
  };
}

/** The corners that are drawn with each material. */
function cornersByMaterial({ geometry, material }: Mesh): Map<Material, number[]> {
  const { index, drawRange, groups } = geometry;
  const total = index?.count ?? geometry.getAttribute("position").count;
  const runs = Array.isArray(material)
    ? groups.map((group) => ({ ...group, drawnWith: material[group.materialIndex ?? 0] }))
    : [{ start: 0, count: total, drawnWith: material }];
  const found = new Map<Material, number[]>();
  for (const { start, count, drawnWith } of runs) {
    if (!drawnWith) continue;
    const corners = found.get(drawnWith) ?? [];
    found.set(drawnWith, corners);
    const first = Math.max(start, drawRange.start);
    const end = Math.min(start + count, drawRange.start + drawRange.count, total);
    for (let i = first; i < end - ((end - first) % 3); ++i) corners.push(index ? index.getX(i) : i);
  }
  return found;
}

/** One part for each material, with only the vertices that it uses, as they are posed now. */
function surfacesOf(mesh: Mesh): Part[] {
  const geometry: BufferGeometry = mesh.geometry;
  if (!geometry.hasAttribute("position")) return [];
  const vertex = mesh.position.clone();
  return Array.from(cornersByMaterial(mesh), ([material, corners]) => {
    const numbers = new Int32Array(geometry.getAttribute("position").count).fill(-1);
    const vertices: number[] = [];
    const indices = Uint32Array.from(corners, (corner) => {
      if (numbers[corner] === undefined)
        throw invalid(`mesh "${mesh.name}": index ${corner} is out of range`);
      if (numbers[corner] < 0) {
        numbers[corner] = vertices.length / 3;
        mesh.getVertexPosition(corner, vertex).toArray(vertices, vertices.length);
      }
      return numbers[corner];
    });
    return {
      meshName: geometry.name,
      material: material.name,
      vertices: new Float32Array(vertices),
      indices,
    };
  });
}

function ownParts(object: Object3D): Part[] {
  if ("isBatchedMesh" in object) {
    throw invalid(`"${object.name}" is a BatchedMesh: bake the meshes that it was made from, and ignore it`);
  }
  // The wide lines of three.js are meshes too, but no surfaces.
  if (!("isMesh" in object) || "isLineSegments2" in object) return [];
  const surfaces = surfacesOf(object as unknown as Mesh);
  if (!("isInstancedMesh" in object)) return surfaces;
  const { count, instanceMatrix } = object as unknown as InstancedMesh;
  return Array.from({ length: count }, (_, i) => ({
    matrix: instanceMatrix.array.slice(16 * i, 16 * (i + 1)),
    children: surfaces,
  }));
}

function partOf(object: Object3D, matrix: number[]): Part {
  // The loaders take spaces and dots out of names, and keep the file's own here.
  const { name, originalName, earshot } = object.userData as Record<string, unknown>;
  const children = object.children.filter((child) => child.visible && child.userData.earshot !== "ignore");
  return {
    name: [name, originalName].find((given) => typeof given === "string") ?? object.name,
    role: earshot === "door" || earshot === "mover" ? earshot : "still",
    matrix,
    children: [...ownParts(object), ...children.map((child) => partOf(child, child.matrix.toArray()))],
  };
}

/**
 * The visible meshes in and below `object`, where they are in the world. Bake them with `up: "y"`.
 * An object's `userData.earshot` may be "door", "mover" or "ignore".
 */
export function levelOf(object: Object3D): Part {
  object.updateWorldMatrix(true, false);
  object.updateMatrixWorld(true);
  return partOf(object, object.matrixWorld.toArray());
}
