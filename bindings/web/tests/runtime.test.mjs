import assert from "node:assert/strict";
import { test } from "node:test";

import {
  Renderer,
  ReverbSolver,
  Scene,
  Solver,
  Tracker,
  VoxelKind,
  World,
  heardDirectly,
  readMoverMesh,
  readVoxels,
} from "earshot";

import { EAST, WEST, decibelsOf, native, nativeRooms, randomFrom } from "./levels.mjs";

const file = nativeRooms();

function near(actual, expected, tolerance) {
  const [given, wanted] = [[actual].flat(2), [expected].flat(2)];
  const isNear =
    given.length === wanted.length && given.every((value, i) => Math.abs(value - wanted[i]) <= tolerance);
  assert.ok(isNear, `${given} is not ${wanted}`);
}

test("queries give the command's answers, to the digits that it prints", async () => {
  const random = randomFrom(1);
  const point = () => [0.3 + 13 * random(), 0.3 + 4.4 * random(), 0.3 + 2.4 * random()];
  const pairs = Array.from({ length: 60 }, () => [point(), point()]);
  const table = ["source_x,source_y,source_z,listener_x,listener_y,listener_z", ...pairs].join("\n");
  const { printed } = native(
    { file, table },
    "query",
    "file",
    "--pairs",
    "table",
    "--json",
    "--open",
    "Door*=0.5",
  );
  const answers = printed
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.ok(answers.filter(({ status }) => status === "diffracted").length > 10);

  const scene = await Scene.load(file);
  const [world, solver, reverbSolver] = [new World(scene), new Solver(scene), new ReverbSolver(scene)];
  world.setOpenness("Door 1", 0.5);
  pairs.forEach(([source, listener], i) => {
    const [path, reverb, answer] = [
      solver.query(listener, source, world),
      reverbSolver.query(listener, source, world),
      answers[i],
    ];
    assert.equal(path.status, answer.status);
    near(path.points, answer.path ?? [], 0.001);
    if (answer.distance)
      near([path.arrival.distance, path.arrival.direction], [answer.distance, answer.direction], 0.001);
    if (answer.level_db) near(path.levelDb, answer.level_db, 0.051);
    if (answer.reverb)
      near([reverb.levelDb, reverb.decayS], [answer.reverb.level_db, answer.reverb.decay_s], 0.051);
  });
  assert.ok(answers.some(({ reverb }) => reverb));
});

test("a tracker follows a door, and settles on the solver's answer", async () => {
  const scene = await Scene.load(file);
  const world = new World(scene);
  const tracker = new Tracker(scene, { world });
  tracker.setListener(WEST);
  tracker.setSource(3, EAST);
  const settle = () => {
    for (let frame = 0; frame < 120; ++frame) tracker.update(1 / 60);
    return tracker.get(3);
  };
  const shut = settle();
  world.setOpenness("Door 1", 1);
  const open = settle();
  assert.deepEqual([shut.status, open.status], ["blocked", "diffracted"]);
  near(open.levelDb, new Solver(scene).query(WEST, EAST, world).levelDb, 0.5);
  assert.ok(open.reverb.levelDb[1] > shut.reverb.levelDb[1] + 6);
  assert.ok(tracker.outdoors() < 0.05);

  tracker.setFacing(3, { forward: [1, 0, 0], directivity: "cardioid" });
  assert.ok(settle().levelDb[1] < open.levelDb[1] - 6);
});

test("movers can be added, moved and removed", async () => {
  const scene = await Scene.load(file);
  const [world, solver] = [new World(scene), new Solver(scene)];
  const status = () => solver.query(WEST, EAST, world).status;
  const hole = world.add({ role: "hole", low: [5.5, 0.5, 1], high: [6.5, 1.5, 2] });
  assert.equal(status(), "direct");
  world.remove(hole);
  assert.equal(status(), "blocked");
  world.place("Door 1", { pivot: [6, 4, 0], axis: [0, 0, 1], angle: 90 });
  assert.equal(status(), "diffracted");
  near(Math.max(...readMoverMesh(scene, world, "Door 1").corners.map(([x]) => x)), 7, 0.01);
});

test("the voxels tell a wall from a chair", async () => {
  const scene = await Scene.load(file);
  const kindAt = (point, world) => readVoxels(scene, { low: point, high: point, world }).kinds[0];
  const door = [6.01, 3.5, 1];
  assert.deepEqual(
    [
      kindAt(WEST),
      kindAt([5.88, 1, 1]),
      kindAt([3.25, 3.25, 0.75]),
      kindAt(door),
      kindAt(door, new World(scene)),
    ],
    [VoxelKind.air, VoxelKind.global, VoxelKind.local, VoxelKind.air, VoxelKind.global],
  );
});

test("a renderer follows the distance law, and puts a source on its side", async () => {
  const scene = await Scene.load(file);
  const random = randomFrom(2);
  const noise = Float32Array.from({ length: 24000 }, () => random() - 0.5);
  const levels = (options, offset) => {
    const renderer = new Renderer(scene, options);
    const outputs = Array.from({ length: renderer.channelCount }, () => new Float32Array(noise.length));
    renderer.setSource(1, heardDirectly(offset));
    renderer.process([undefined, noise], outputs);
    return outputs.map((channel) => decibelsOf(channel.subarray(4000)));
  };
  const [left, right] = levels({}, [-4, 0, 0]);
  assert.ok(left > right + 6);
  const [nearby, far] = [4, 8].map((metres) => levels({ layout: "5.1" }, [0, metres, 0]));
  assert.equal(nearby.length, 6);
  near([nearby[2], far[2]], [decibelsOf(noise) - 12.04, decibelsOf(noise) - 18.06], 0.1);
});

test("misuse throws, and harms nothing", async () => {
  await assert.rejects(Scene.load(file.subarray(0, 999)), { code: "damaged_data" });
  const [scene, other] = [await Scene.load(file), await Scene.load(file)];
  const solver = new Solver(scene);
  assert.throws(() => solver.query([NaN, 0, 0], EAST), { code: "invalid_argument" });
  assert.throws(() => solver.query({ x: 0, y: 0, z: 0 }, EAST), /listener must be an array of 3/);
  assert.throws(() => solver.query(WEST, EAST, new World(other)), /another scene/);
  assert.throws(() => new World(scene).find("Türe"), { code: "not_found", message: /Türe/ });
  assert.throws(() => new World(scene, { reserve: 2 ** 31 - 1 }), { code: "out_of_memory" });
  assert.throws(() => new Renderer(scene, { layout: "22.2" }), { code: "not_found" });
  assert.equal(solver.query(WEST, EAST).status, "blocked");
  scene.dispose();
  assert.throws(() => solver.query(WEST, EAST), /disposed/);
});
