// The AudioWorklet behind an EarshotNode.
import { Engine } from "../core/engine.js";
import { Renderer } from "../renderer.js";
import { Scene } from "../scene.js";
import { type Changes, PROCESSOR_NAME, type Setup } from "./messages.js";

declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: unknown): void;

class EarshotProcessor extends AudioWorkletProcessor {
  private readonly renderer: Renderer;
  private readonly sources: (Float32Array | undefined)[] = [];
  private isDisposed = false;

  constructor({ processorOptions: { wasm, file, options } }: { processorOptions: Setup }) {
    super();
    const scene = new Scene(Engine.startNow(new WebAssembly.Module(wasm)), file);
    this.renderer = new Renderer(scene, options);
    scene.dispose();
    this.port.onmessage = ({ data }: MessageEvent<Changes | null>): void => {
      if (data) this.apply(data);
      else this.port.postMessage(null);
    };
  }

  private apply({ listener, sources, isDisposed = false }: Changes): void {
    if (listener) this.renderer.setListener(listener);
    for (const [source, [heard, options]] of sources) this.renderer.setSource(source, heard, options);
    this.isDisposed ||= isDisposed;
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    for (let source = 0; source < inputs.length; ++source) this.sources[source] = inputs[source]?.[0];
    if (outputs[0]) this.renderer.process(this.sources, outputs[0]);
    return !this.isDisposed;
  }
}

registerProcessor(PROCESSOR_NAME, EarshotProcessor);
