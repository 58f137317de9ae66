import { asset, readAsset } from "../core/assets.js";
import { EarshotError } from "../core/error.js";
import type { BakeOptions, Baked, BakerOptions } from "./baker.js";
import { bakeAsset } from "./module.js";
import type { Part } from "./part.js";

export type WorkerBakeOptions = BakerOptions & BakeOptions & { signal?: AbortSignal };

/** @internal */
export interface BakeRequest {
  wasm: Uint8Array<ArrayBuffer>;
  level: Part;
  options: BakerOptions & BakeOptions;
}

/** @internal */
export type BakeReply =
  | { stage: string; done: number }
  | { baked: Baked }
  | { code: EarshotError["code"] | undefined; message: string };

/** Bakes a level once in a Web Worker, so that the page goes on. `signal` stops it at once. */
export async function bakeInWorker(
  level: Part,
  { onProgress, signal, ...options }: WorkerBakeOptions = {},
): Promise<Baked> {
  const request: BakeRequest = { wasm: await readAsset(bakeAsset()), level, options };
  signal?.throwIfAborted();
  const script = asset("worker", () => new URL("../worker.js", import.meta.url));
  const worker = new Worker(script);
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason as Error), { once: true });
      worker.onerror = (): void =>
        reject(
          new EarshotError("read_failed", `${script.href} did not run; say where it is with setAssets()`),
        );
      worker.onmessage = ({ data }: MessageEvent<BakeReply>): void => {
        if ("stage" in data) onProgress?.(data.stage, data.done);
        else if ("baked" in data) resolve(data.baked);
        else reject(data.code ? new EarshotError(data.code, data.message) : new Error(data.message));
      };
      worker.postMessage(request);
    });
  } finally {
    worker.terminate();
  }
}
