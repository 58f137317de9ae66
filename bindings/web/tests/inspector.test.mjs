// Uses the inspector as a designer would, from disk, and measures what reaches the loudspeakers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import { Inspector, toneWav } from "./inspector-page.mjs";
import { HOLE, SETTINGS, asFbx, asGltf, asObj, boxes, nativeBake, nativeRooms } from "./levels.mjs";

let inspector, page;

before(async () => {
  inspector = await Inspector.open(pathToFileURL(process.env.EARSHOT_INSPECTOR).href);
  ({ page } = inspector);
});
after(() => inspector?.close());
afterEach(() => assert.deepEqual(inspector.faults.splice(0), []));

test("it opens on the demo house, and maps it", async () => {
  assert.equal(await page.textContent("#level-name"), "house.glb");
  await inspector.until(".card .route", /Round a corner/);
  await page.waitForSelector('#map-legend[aria-busy="false"]');
  const mapped = await inspector.picture();
  await inspector.press("No map");
  assert.notDeepEqual(await inspector.picture(), mapped);
});

test("shutting a door lowers the sound, and with Earshot off it does not", async () => {
  await inspector.press("Listen");
  for (const name of ["Piano", "Fountain"]) await inspector.card(name).getByText("Mute").click();
  await inspector.card("Smith").locator(".name").click();
  await inspector.card("Smith").locator("select").selectOption("Noise");
  const shut = await inspector.loudness();
  await inspector.row("#doors", "Door_Workshop").click();
  const open = await inspector.loudness();
  await inspector.row("#doors", "Door_Workshop").click();
  const shutAgain = await inspector.loudness();
  await page.keyboard.press("b");
  const bypassed = await inspector.loudness();
  await page.keyboard.press("b");
  console.log(`dBFS: shut ${shut}, open ${open}, shut again ${shutAgain}, Earshot off ${bypassed}`);
  assert.ok(open > shut + 10 && Math.abs(shutAgain - shut) < 2 && bypassed > shut + 10);
});

test("an OBJ with its settings bakes to the command's bytes, with progress, and both can be saved", async () => {
  await inspector.dropLevel({ "rooms.obj": asObj(), "rooms.toml": SETTINGS });
  assert.ok(await page.evaluate(() => globalThis.progressReports > 2));
  assert.ok(nativeRooms().equals(await inspector.save("Save bake")));
  assert.match(String(await inspector.save("Save settings")), /meshes = \[ "rooms.obj" \]/);
});

test("a sound that is dropped on a source plays, and a softer material makes the room quieter and shorter", async () => {
  await inspector.card("Piano").getByLabel("Remove").click();
  await inspector.press("+ Add");
  await inspector.drop({ "hum.wav": toneWav(1000) }, ".marker.source");
  await inspector.until(".card .name", /^hum$/);
  await inspector.loudness();
  assert.ok(Math.abs((await inspector.loudestHertz()) - 1000) < 20);

  await inspector.card("hum").locator("select").selectOption("Noise");
  const hear = async () => [
    await inspector.loudness(),
    parseFloat((await page.textContent(".card .decay")).slice(6)),
  ];
  const hard = await hear();
  await inspector.baking(() =>
    inspector.row("#materials", "Plaster").locator("select").selectOption("acoustic_panel"),
  );
  const soft = await hear();
  console.log(`dBFS and seconds: hard ${hard}, soft ${soft}`);
  assert.ok(soft[0] < hard[0] - 2 && soft[1] < hard[1] / 2);

  const [settings, baked] = [await inspector.save("Save settings"), await inspector.save("Save bake")];
  assert.ok(nativeBake({ "rooms.obj": asObj(), "level.toml": settings }).equals(baked));
});

test("the keys walk, walls stop the walk, and the mouse turns the head", async () => {
  await inspector.press("Walk");
  const metresAway = async () => parseFloat(/[\d.]+/.exec(await page.textContent(".card .route"))[0]);
  const start = await metresAway();
  await page.keyboard.down("s");
  await page.waitForTimeout(6000);
  await page.keyboard.up("s");
  await inspector.until(".card .route", /In sight/);
  assert.ok((await metresAway()) > start + 0.3 && (await metresAway()) < 7.5);

  await page.mouse.move(20, 200);
  await page.mouse.down();
  await page.mouse.move(470, 200);
  await page.mouse.up();
  await inspector.loudness();
  const [left, right] = await inspector.ears();
  assert.ok(left > right + 2, `a turn to the right leaves the source on the left: ${left}, ${right}`);
  await inspector.press("Overview");
  await inspector.press("Pause");
});

test("it lists the leak, and draws the occluders and the decay", async () => {
  await inspector.press("Leaks");
  await inspector.until("#leaks-summary", /^1 leak in 2 closed rooms/);
  const centre = (await page.textContent("#leaks .figure")).split(",").map(Number);
  assert.ok(centre.every((value, axis) => Math.abs(value - HOLE[axis]) < 0.3));
  await inspector.press("Leaks");

  const plain = await inspector.picture();
  await inspector.press("Occluders");
  const occluders = await inspector.picture();
  await inspector.press("Decay");
  await page.waitForSelector('#map-legend[aria-busy="false"]');
  assert.notDeepEqual(occluders, plain);
  assert.notDeepEqual(await inspector.picture(), occluders);
  for (const name of ["No map", "Occluders"]) await inspector.press(name);
});

test("a bake that is cancelled or fails leaves the level and its settings as they were", async () => {
  const [facts, scale] = [
    await page.textContent("#level-facts"),
    inspector.row("#settings", "Scale").locator("input"),
  ];
  await scale.evaluate((field) => {
    Object.assign(field, { value: "3" }).dispatchEvent(new Event("change"));
    document.getElementById("cancel").click();
  });
  assert.equal(await scale.inputValue(), "1");
  await scale.fill("-1");
  await scale.press("Enter");
  await inspector.until("[role=alert]", /^rooms.obj cannot be baked: .*scale/);
  await inspector.press("OK");
  assert.deepEqual([await page.textContent("#level-facts"), await scale.inputValue()], [facts, "1"]);
});

test("glTF, FBX and .earshot files open at their true size, with their door", async () => {
  for (const files of [asGltf(), { "rooms.fbx": asFbx() }, { "rooms.earshot": nativeRooms() }]) {
    await inspector.dropLevel(files);
    assert.match(await page.textContent("#level-facts"), /^13 × 6 m/);
    assert.deepEqual(await page.locator("#doors .name").allTextContents(), ["Door 1"]);
  }
});

test("a bad file gets a message that names it, and the page goes on", async () => {
  const cases = [
    ["cut.earshot", nativeRooms().subarray(0, 5000), /cannot be opened/],
    ["cut.glb", readFileSync(process.env.EARSHOT_DEMO).subarray(0, 30000), /damaged, cut short/],
    ["noise.fbx", "no FBX at all", /damaged, cut short/],
    ["rooms.gltf", asGltf()["rooms.gltf"], /needs rooms data.bin/],
    ["empty.obj", "", /empty/],
    ["far.obj", "v 0 0 0\nv 1 0 0\nf 1 2 9\n", /line 3/],
    ["noise.wav", "no sound", /cannot be played/],
    ["level.blend", "BLENDER", /not a kind of file/],
  ];
  for (const [name, contents, cause] of cases) {
    await inspector.drop({ [name]: contents });
    assert.match(await inspector.until("[role=alert]", new RegExp(`^${name}`)), cause);
  }
  assert.equal(await page.textContent("#level-name"), "rooms.earshot");
  await inspector.row("#doors", "Door 1").click();
  await inspector.until("#doors .figure", /Open/);
});

test("names from a level stay text", async () => {
  const [door, plaster] = ['Door <b id="marked">*</b>', '<i id="marked">"x"</i> [1]'];
  await inspector.dropLevel({ "<u id=marked>.obj": asObj(boxes({ door, plaster })) });
  assert.equal(await page.textContent("#doors .name"), door);
  await inspector.baking(() => inspector.row("#materials", plaster).locator("select").selectOption("carpet"));
  assert.equal(await inspector.row("#materials", plaster).locator("select").inputValue(), "carpet");
  assert.equal(await page.locator("#marked, .warning").count(), 0);
});
