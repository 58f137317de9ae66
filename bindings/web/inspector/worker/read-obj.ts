// OBJ, with the command's rules. The OBJLoader of three.js fans concave faces, which closes the doorway in a wall.
import {
  BufferAttribute,
  BufferGeometry,
  Group,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  ShapeUtils,
  Vector2,
  Vector3,
} from "three";

export function decodeText(data: ArrayBuffer): string {
  const [first, second] = new Uint8Array(data);
  const encoding =
    first === 0xff && second === 0xfe ? "utf-16le" : first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(data);
  } catch {
    return new TextDecoder("windows-1252").decode(data);
  }
}

function triangulate(corners: number[], coordinates: number[]): number[] {
  if (corners.length === 3) return corners;
  const points = corners.map((corner) => new Vector3().fromArray(coordinates, 3 * corner));
  const normal = new Vector3();
  points.forEach((point, i) => normal.add(point.clone().cross(points[(i + 1) % points.length] ?? point)));
  const sizes = normal.toArray().map(Math.abs);
  const across = sizes.indexOf(Math.max(...sizes));
  const flat = points.map(
    (point) => new Vector2(point.getComponent((across + 1) % 3), point.getComponent((across + 2) % 3)),
  );
  // The triangles come out anticlockwise, whichever way the face runs.
  const isReversed = normal.getComponent(across) < 0;
  return ShapeUtils.triangulateShape(flat, []).flatMap((triangle) =>
    (isReversed ? triangle.reverse() : triangle).map((i) => corners[i] ?? 0),
  );
}

function meshOf(material: string, corners: number[], coordinates: number[]): Mesh {
  const positions = new Float32Array(3 * corners.length);
  for (let i = 0; i < positions.length; ++i)
    positions[i] = coordinates[3 * (corners[Math.floor(i / 3)] ?? 0) + (i % 3)] ?? 0;
  const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3));
  return new Mesh(geometry, new MeshBasicMaterial({ name: material }));
}

/** An `o` is a node, and a `g` is its child. */
export function readObj(data: ArrayBuffer): Object3D {
  const root = new Group();
  const coordinates: number[] = [];
  const runs: { node: Object3D; material: string; faces: { line: number; corners: number[] }[] }[] = [];
  let [object, node, material] = [root, root, ""];
  const childOf = (parent: Group, name: string): Group => {
    const child = (parent.children.find((other) => other.name === name) as Group | undefined) ?? new Group();
    parent.add(Object.assign(child, { name }));
    return child;
  };

  const lines = decodeText(data)
    .replace(/\\\r?\n/g, " ")
    .split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const [keyword, ...words] = line
      .replace(/(^|\s)#.*/, "")
      .trim()
      .split(/\s+/);
    if (keyword === "v") {
      const point = words.slice(0, 3).map(Number);
      if (point.length < 3 || !point.every(Number.isFinite))
        throw new Error(`line ${index + 1}: a vertex needs three numbers`);
      coordinates.push(...point);
    } else if (keyword === "f" || keyword === "fo") {
      const numbers = words.map((word) => parseInt(word));
      const corners = numbers.map((number) => (number < 0 ? coordinates.length / 3 + number : number - 1));
      if (runs.at(-1)?.node !== node || runs.at(-1)?.material !== material)
        runs.push({ node, material, faces: [] });
      runs.at(-1)?.faces.push({ line: index + 1, corners });
    } else if (keyword === "o") node = object = childOf(root, words.join(" "));
    else if (keyword === "g") node = childOf(object, words.join(" "));
    else if (keyword === "usemtl") material = words.join(" ");
  }

  for (const run of runs) {
    const triangles = run.faces.flatMap(({ line, corners }) => {
      if (corners.length < 3) throw new Error(`line ${line}: a face needs three corners`);
      if (corners.every((corner) => corner >= 0 && 3 * corner < coordinates.length))
        return triangulate(corners, coordinates);
      throw new Error(`line ${line}: a face names a vertex that is not there`);
    });
    run.node.add(meshOf(run.material, triangles, coordinates));
  }
  return root;
}
