// All the slow work of the page is done here. remote.ts is the other end.
import { type LeakOptions, type Leaks, findLeaks } from "../../src/bake/index.js";
import { messageOf } from "../../src/core/error.js";
import { setAssets } from "../../src/index.js";
import { bakeLevel, suggestSettings } from "./bake-level.js";
import { survey } from "./survey.js";
import { drawVoxels } from "./voxel-surfaces.js";

const services = {
  suggestSettings,
  bakeLevel,
  survey,
  drawVoxels,
  findLeaks: ({ bytes, ...options }: LeakOptions & { bytes: Uint8Array }): Promise<Leaks> =>
    findLeaks(bytes, options),
};

export type Services = typeof services;

export interface Request {
  id: number;
  service: keyof Services;
  input: unknown;
  /** Comes with the first request. */
  wasm: Uint8Array<ArrayBuffer> | undefined;
}

export interface Reply {
  id: number;
  kind: "news" | "done" | "failed";
  value: unknown;
}

self.onmessage = ({ data: { id, service, input, wasm } }: MessageEvent<Request>): void => {
  if (wasm) setAssets({ runtime: wasm, bake: wasm });
  const reply = (kind: Reply["kind"], value: unknown): void => self.postMessage({ id, kind, value });
  const run = services[service] as (input: unknown, report: (news: unknown) => void) => Promise<unknown>;
  run(input, (news) => reply("news", news)).then(
    (output) => reply("done", output),
    (thrown: unknown) => reply("failed", messageOf(thrown)),
  );
};
