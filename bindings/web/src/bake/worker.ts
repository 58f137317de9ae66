// The other end of bakeInWorker().
import { setAssets } from "../core/assets.js";
import { EarshotError, messageOf } from "../core/error.js";
import { bake } from "./baker.js";
import type { BakeReply, BakeRequest } from "./in-worker.js";

function reply(message: BakeReply): void {
  self.postMessage(message);
}

self.onmessage = ({ data: { wasm, level, options } }: MessageEvent<BakeRequest>): void => {
  setAssets({ bake: wasm });
  bake(level, { ...options, onProgress: (stage, done) => reply({ stage, done }) }).then(
    (baked) => reply({ baked }),
    (thrown: unknown) =>
      reply({ code: thrown instanceof EarshotError ? thrown.code : undefined, message: messageOf(thrown) }),
  );
};
