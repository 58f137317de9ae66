// Surfaces as three.js objects.
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type Object3D,
  type Plane,
  Vector3,
} from "three";

import type { Surface } from "../worker/surfaces.js";

/** Finding the edges of more triangles would hold up the page. */
const MOST_OUTLINED = 30_000;

export function geometryOf(positions: Float32Array): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3));
}

/** Takes everything out of a group, and frees what the graphics card holds for it. */
export function empty(group: Object3D): void {
  group.traverse((object) => {
    const { geometry, material } = object as Partial<Mesh<BufferGeometry, Material>>;
    geometry?.dispose();
    material?.dispose();
  });
  group.clear();
}

/** A band inside each face that the height cuts, so that a wall looks solid from above. */
function sectionOf(positions: Float32Array, height: number, depth: number): Float32Array {
  const band: number[] = [];
  const isAbove = (at: number): boolean => (positions[at + 2] ?? 0) > height;
  const crossing = (from: number, to: number): Vector3 => {
    const [a, b] = [new Vector3().fromArray(positions, from), new Vector3().fromArray(positions, to)];
    return a.lerp(b, (height - a.z) / (b.z - a.z));
  };
  for (let first = 0; first < positions.length; first += 9) {
    let rise, fall;
    for (let side = 0; side < 9; side += 3) {
      const from = first + side;
      const to = first + ((side + 3) % 9);
      if (!isAbove(from) && isAbove(to)) rise = crossing(from, to);
      if (isAbove(from) && !isAbove(to)) fall = crossing(from, to);
    }
    if (!rise || !fall) continue;
    const inward = new Vector3(fall.y - rise.y, rise.x - fall.x, 0).setLength(depth);
    const [riseInside, fallInside] = [rise.clone().add(inward), fall.clone().add(inward)];
    for (const corner of [rise, fall, fallInside, rise, fallInside, riseInside])
      band.push(corner.x, corner.y, height);
  }
  return new Float32Array(band);
}

export class Model extends Group {
  readonly meshes: Mesh[] = [];
  private readonly sections = new Group();
  private sectionHeight = NaN;

  /** `wallDepth` is how far the section reaches in from each face: half of a typical wall. */
  constructor(
    private readonly surfaces: Surface[],
    private readonly cut: Plane,
    private readonly wallDepth: number,
  ) {
    super();
    const isOutlined =
      surfaces.reduce((sum, { positions }) => sum + positions.length / 9, 0) <= MOST_OUTLINED;
    const clippingPlanes = [cut];
    for (const { material: name, colour, positions } of surfaces) {
      const pushedBack = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
      const paint = new MeshLambertMaterial({
        color: colour,
        flatShading: true,
        side: DoubleSide,
        clippingPlanes,
        ...pushedBack,
      });
      const mesh = Object.assign(new Mesh(geometryOf(positions), paint), { name });
      this.meshes.push(mesh);
      this.add(mesh);
      if (!isOutlined) continue;
      const ink = new LineBasicMaterial({ color: new Color(colour).multiplyScalar(0.22), clippingPlanes });
      this.add(new LineSegments(new EdgesGeometry(mesh.geometry, 35), ink));
    }
    this.add(this.sections);
  }

  /** Call it after the cut has moved. */
  recut(): void {
    const height = this.cut.constant;
    if (height === this.sectionHeight) return;
    this.sectionHeight = height;
    empty(this.sections);
    for (const { colour, positions } of this.surfaces) {
      const paint = new MeshBasicMaterial({
        color: new Color(colour).lerp(new Color(0xffffff), 0.6),
        side: DoubleSide,
      });
      this.sections.add(new Mesh(geometryOf(sectionOf(positions, height, this.wallDepth)), paint));
    }
  }
}
