// earshot/bake
export type { Gap } from "../core/abi.js";
export { type BakeOptions, type Baked, Baker, type BakerOptions, bake } from "./baker.js";
export { type WorkerBakeOptions, bakeInWorker } from "./in-worker.js";
export { type LeakOptions, type Leaks, findLeaks } from "./leaks.js";
export type { Part } from "./part.js";
