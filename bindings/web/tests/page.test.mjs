// The installed package in Chromium, with no bundler.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { after, before, test } from "node:test";

import { launch } from "./chromium.mjs";
import { EAST, SETTINGS, WEST, asParts, decibelsOf, nativeRooms } from "./levels.mjs";

const files = { earshot: "index", "earshot/bake": "bake/index", "earshot/audio": "audio/node" };
const imports = Object.fromEntries(Object.entries(files).map(([name, file]) => [name, `/dist/${file}.js`]));
const server = createServer((request, response) => {
  const send = (type, body) => response.writeHead(200, { "content-type": type }).end(body);
  if (request.url === "/")
    return send("text/html", `<script type="importmap">${JSON.stringify({ imports })}</script>`);
  readFile(`node_modules/earshot${new URL(request.url, "http://localhost").pathname}`).then(
    (body) => send(request.url.endsWith(".js") ? "text/javascript" : "application/wasm", body),
    () => response.writeHead(404).end(),
  );
});
let browser, page;

before(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launch();
  page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`, { timeout: 0 });
});

after(async () => {
  await browser?.close();
  server.close();
});

test("a worker bakes the command's bytes, fails clearly, and can be stopped", async () => {
  const { bytes, reports, failure, stopped } = await page.evaluate(
    async ([level, settings]) => {
      const { bakeInWorker } = await import("earshot/bake");
      let reports = 0;
      const { bytes } = await bakeInWorker(level, { settings, onProgress: () => ++reports });
      const failure = await bakeInWorker(level, { settings: "scale = 0" }).catch((error) => error.code);
      const stopper = new AbortController();
      const stopped = await bakeInWorker(level, {
        signal: stopper.signal,
        onProgress: () => stopper.abort(),
      }).catch((error) => error.name);
      return { bytes, reports, failure, stopped };
    },
    [asParts(), SETTINGS],
  );
  assert.ok(nativeRooms().equals(bytes));
  assert.ok(reports > 2);
  assert.deepEqual([failure, stopped], ["invalid_argument", "AbortError"]);
});

/** Runs in the page. Plays a quarter of a second of noise through the worklet, and through a plain renderer. */
async function play([file, listener, source, openness]) {
  const { Renderer, Scene, Tracker, World } = await import("earshot");
  const { EarshotNode } = await import("earshot/audio");
  const scene = await Scene.load(file);
  const world = new World(scene);
  world.setOpenness("Door 1", openness);
  const tracker = new Tracker(scene, { world });
  tracker.setListener(listener);
  tracker.setSource(2, source);
  for (let frame = 0; frame < 60; ++frame) tracker.update(1 / 60);

  const context = new OfflineAudioContext(2, 24576, 48000);
  const noise = context.createBuffer(1, context.length, 48000);
  noise.copyToChannel(
    Float32Array.from({ length: 12000 }, () => Math.random() - 0.5),
    0,
  );
  const node = await EarshotNode.create(context, file);
  const player = new AudioBufferSourceNode(context, { buffer: noise });
  player.connect(node, 0, 2).connect(context.destination);
  player.start();
  node.setSource(2, tracker.get(2));
  await node.settled();
  const played = (await context.startRendering()).getChannelData(0);

  const renderer = new Renderer(scene);
  const outputs = [0, 1].map(() => new Float32Array(context.length));
  renderer.setSource(2, tracker.get(2));
  renderer.process([undefined, undefined, noise.getChannelData(0)], outputs);
  return { played, expected: outputs[0] };
}

test("the worklet plays what a renderer does, with a tail, and a shut door lowers it", async () => {
  const file = new Uint8Array(nativeRooms());
  const [open, shut] = [
    await page.evaluate(play, [file, WEST, EAST, 1]),
    await page.evaluate(play, [file, WEST, EAST, 0]),
  ];
  assert.ok(
    decibelsOf(open.played.map((sample, i) => sample - open.expected[i])) < decibelsOf(open.played) - 80,
  );
  assert.ok(decibelsOf(open.played.subarray(16000)) > decibelsOf(open.played) - 30);
  assert.ok(decibelsOf(shut.played) < decibelsOf(open.played) - 10);
});
