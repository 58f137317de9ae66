import { type Assets, asset, compile } from "../core/assets.js";
import { Engine } from "../core/engine.js";

export function bakeAsset(): Assets["bake"] {
  return asset("bake", () => new URL("../bake.wasm", import.meta.url));
}

export async function startBakeEngine(): Promise<Engine> {
  return Engine.start(await compile("bake", bakeAsset()));
}
