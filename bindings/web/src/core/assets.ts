import { EarshotError } from "./error.js";

/** The files that the package loads as it runs. By default they are found beside its scripts. */
export interface Assets {
  /** runtime.wasm: its address, or its bytes. bake.wasm serves too. */
  runtime: URL | Uint8Array<ArrayBuffer>;
  /** bake.wasm */
  bake: URL | Uint8Array<ArrayBuffer>;
  /** processor.js, the AudioWorklet. */
  processor: URL;
  /** worker.js, for bakeInWorker(). */
  worker: URL;
}

type ModuleName = "runtime" | "bake";

const chosen: Partial<Assets> = {};
const compiled = new Map<ModuleName, Promise<WebAssembly.Module>>();

/** For a page that keeps the files elsewhere, or inlines them. Call it before anything is loaded. */
export function setAssets(assets: Partial<Assets>): void {
  Object.assign(chosen, assets);
  compiled.clear();
}

/** Bundlers find a file by this very form of `new URL`, so each module states its own default. */
export function asset<Name extends keyof Assets>(name: Name, byDefault: () => URL): Assets[Name] {
  return chosen[name] ?? byDefault();
}

export async function readAsset(source: URL | Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  if (!(source instanceof URL)) return source;
  if (source.protocol === "file:" && "process" in globalThis) {
    const hiddenFromBundlers = "node:fs/promises";
    const files = (await import(/* webpackIgnore: true */ /* @vite-ignore */ hiddenFromBundlers)) as {
      readFile: (file: URL) => Promise<Uint8Array<ArrayBuffer>>;
    };
    return files.readFile(source);
  }
  const response = await fetch(source);
  const bytes = new Uint8Array(await response.arrayBuffer());
  // Many servers answer an unknown address with their front page.
  if (response.ok && bytes[0] === 0) return bytes;
  throw new EarshotError(
    "read_failed",
    `${source.href} is no WebAssembly module; say where it is with setAssets()`,
  );
}

export function runtimeAsset(): Assets["runtime"] {
  return asset("runtime", () => new URL("../runtime.wasm", import.meta.url));
}

/** Compiles it once. A failure is not remembered, so the next call tries again. */
export function compile(name: ModuleName, source: Assets[ModuleName]): Promise<WebAssembly.Module> {
  const module = compiled.get(name) ?? readAsset(source).then((bytes) => WebAssembly.compile(bytes));
  compiled.set(name, module);
  module.catch(() => compiled.delete(name));
  return module;
}
