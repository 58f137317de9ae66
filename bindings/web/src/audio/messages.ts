// What an EarshotNode says to its processor.
import type { Heard, ListenerOptions, RendererOptions, SoundOptions } from "../renderer.js";
import type { Bytes } from "../scene.js";

export const PROCESSOR_NAME = "earshot";

export interface Setup {
  /** Bytes, since a page that was opened from disk cannot pass on a compiled module. */
  wasm: Uint8Array<ArrayBuffer>;
  file: Bytes;
  options: RendererOptions;
}

/** All that was set in one turn of the page. */
export interface Changes {
  listener?: ListenerOptions;
  sources: Map<number, [Heard, SoundOptions]>;
  isDisposed?: boolean;
}
