import assert from "node:assert/strict";
import { test } from "node:test";

import { Scene, Solver, World } from "earshot";
import { bake } from "earshot/bake";
import { fromThree, levelOf, listenerOf, toThree } from "earshot/three";
import * as THREE from "three";

import { EAST, SETTINGS, WEST, boxes, nativeRooms } from "./levels.mjs";

function meshOf({ name, material, low, high }) {
  const bounds = new THREE.Box3().setFromPoints(
    [low, high].map((point) => new THREE.Vector3().copy(toThree(point))),
  );
  const mesh = new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial({ name: material ?? "" }));
  bounds.getCenter(mesh.position);
  bounds.getSize(mesh.scale);
  return Object.assign(mesh, { name });
}

const sceneOf = async (level, settings) =>
  Scene.load((await bake(levelOf(level), { up: "y", settings })).bytes);

test("a three.js scene bakes to the level that the command makes of the same boxes", async () => {
  const level = new THREE.Scene().add(...boxes().map(meshOf));
  const answers = [await sceneOf(level, SETTINGS), await Scene.load(nativeRooms())].map((scene) => {
    const world = new World(scene);
    world.setOpenness("Door 1", 1);
    return [scene.info, scene.materials, new Solver(scene).query(WEST, EAST, world)];
  });
  assert.deepEqual(answers[0], answers[1]);
});

test("instances count, and what is hidden or ignored does not", async () => {
  const walls = new THREE.InstancedMesh(new THREE.BoxGeometry(0.2, 3, 4), new THREE.MeshBasicMaterial(), 2);
  [2, 9].forEach((x, i) => walls.setMatrixAt(i, new THREE.Matrix4().makeTranslation(x, 0, 0)));
  const far = { name: "Far", low: [50, 0, 0], high: [51, 1, 1] };
  const [hidden, ignored, gate] = [
    meshOf(far),
    meshOf(far),
    meshOf({ name: "Gate", low: [5, 0, 0], high: [5.1, 1, 1] }),
  ];
  hidden.visible = false;
  ignored.userData.earshot = "ignore";
  gate.userData.earshot = "door";
  const group = new THREE.Group().add(walls, hidden, ignored, gate);
  new THREE.Scene().add(group.translateX(100));

  const scene = await sceneOf(group);
  assert.deepEqual([scene.info.low[0], scene.info.high[0]].map(Math.round), [102, 109]);
  assert.equal(new World(scene).info(0).name, "Gate");
});

test("a camera's pose becomes the listener's", () => {
  const camera = new THREE.PerspectiveCamera();
  camera.position.set(1, 2, 3);
  // Left by 40 degrees, up by 20, and with the right ear down by 10.
  camera.rotation.set(...[20, 40, -10].map(THREE.MathUtils.degToRad), "YXZ");
  const { position, orientation } = listenerOf(camera);
  assert.deepEqual(position, [1, -3, 2]);
  assert.deepEqual(Object.values(orientation).map(Math.round), [40, 20, 10]);
  assert.deepEqual(fromThree(toThree([1, 2, 3])), [1, 2, 3]);
});
