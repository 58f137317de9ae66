import assert from "node:assert/strict";
import { test } from "node:test";

import { EarshotError, Scene, Solver } from "earshot";
import { Baker, bake, findLeaks } from "earshot/bake";

import { EAST, HOLE, SETTINGS, WEST, asParts, boxes, nativeRooms } from "./levels.mjs";

test("a bake gives the command's bytes, and reports its progress", async () => {
  const shares = [];
  const { bytes, warnings } = await bake(asParts(), {
    settings: SETTINGS,
    onProgress: (_, done) => shares.push(done),
  });
  assert.ok(nativeRooms().equals(bytes));
  assert.deepEqual(warnings, []);
  assert.ok(shares.length > 2 && shares.every((done, i) => done >= (shares[i - 1] ?? 0) && done <= 1));
});

test("a rebake after an edit equals a fresh bake", async () => {
  const baker = await Baker.create();
  const ids = asParts().children.map((part) => baker.add(part));
  const statusIn = async ({ bytes }) => new Solver(await Scene.load(bytes)).query(WEST, EAST).status;
  assert.equal(await statusIn(baker.bake()), "blocked");
  baker.remove(ids[boxes().findIndex(({ name }) => name === "Middle1")]);
  const rebaked = baker.bake();
  assert.equal(await statusIn(rebaked), "direct");
  assert.deepEqual(
    rebaked.bytes,
    (await bake(asParts(boxes().filter(({ name }) => name !== "Middle1")))).bytes,
  );
});

test("what the progress callback throws cancels the bake, and the baker goes on", async () => {
  const baker = await Baker.create({ settings: SETTINGS });
  baker.add(asParts());
  const onProgress = () => {
    throw new Error("enough");
  };
  assert.throws(() => baker.bake({ onProgress }), /enough/);
  assert.throws(() => baker.bake({ onProgress: () => baker.clear() }), /while it bakes/);
  assert.ok(nativeRooms().equals(baker.bake().bytes));
});

test("bad input gets an error that names the cause", async () => {
  const triangle = [0, 0, 0, 1, 0, 0, 0, 1, 0];
  const refused = (level, options, message) =>
    assert.rejects(
      bake(level, options),
      (error) => error instanceof EarshotError && message.test(error.message),
    );
  await refused({ name: "Wall", vertices: triangle, indices: [0, 1, 7] }, {}, /Wall/);
  await refused({ name: "Wall", vertices: [NaN, ...triangle.slice(1)] }, {}, /Wall/);
  await refused({ vertices: triangle.slice(1) }, {}, /three numbers/);
  await refused({ vertices: triangle, indices: [0, 1] }, {}, /lacks a corner/);
  await refused({ vertices: triangle, role: "gate" }, {}, /still, door, mover/);
  await refused({ vertices: triangle }, { settings: "voxel_size = 1" }, /voxel_sizes/);
  await refused({ vertices: triangle }, { maxbytes: 1 }, /no field "maxbytes"/);
});

test("a part whose child is refused is not added", async () => {
  const baker = await Baker.create();
  assert.throws(() => baker.add({ children: [asParts(), { vertices: [1] }] }));
  assert.equal(baker.bake().triangleCount, 0);
});

test("the hole in the wall is found as a leak", async () => {
  const { bytes } = await bake(asParts(), { settings: SETTINGS });
  const { verdict, gaps } = await findLeaks(bytes);
  assert.equal(verdict, "leaks");
  assert.equal(gaps.length, 1);
  assert.ok(gaps[0].centre.every((value, axis) => Math.abs(value - HOLE[axis]) < 0.25));
  assert.equal((await findLeaks(bytes, { inside: WEST })).verdict, "sealed");
});
