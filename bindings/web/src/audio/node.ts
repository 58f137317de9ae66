// earshot/audio. It extends AudioWorkletNode, so it loads only in a page.
import { asset, readAsset, runtimeAsset } from "../core/assets.js";
import {
  type Heard,
  type ListenerOptions,
  Renderer,
  type RendererOptions,
  type SoundOptions,
} from "../renderer.js";
import { type Bytes, Scene } from "../scene.js";
import { type Changes, PROCESSOR_NAME, type Setup } from "./messages.js";

export type NodeOptions = Omit<RendererOptions, "sampleRate" | "maxSources"> & {
  /** The node's inputs. Default 32. */
  maxSources?: number;
};

/** A renderer in an AudioWorklet. Input i is source i: `player.connect(node, 0, i)`. It is mixed down to mono. */
export class EarshotNode extends AudioWorkletNode {
  private changes: Changes | undefined;
  private readonly waiting: { resolve: () => void; reject: (reason: Error) => void }[] = [];

  /** `file` is an .earshot file, of which only the HRTF or the gain tables are used. */
  static async create(
    context: BaseAudioContext,
    file: Bytes,
    { maxSources = 32, ...rest }: NodeOptions = {},
  ): Promise<EarshotNode> {
    const options = { ...rest, maxSources, sampleRate: context.sampleRate };
    const scene = await Scene.load(file);
    const checker = new Renderer(scene, options);
    scene.dispose();
    await context.audioWorklet.addModule(
      asset("processor", () => new URL("../processor.js", import.meta.url)),
    );
    const node = new EarshotNode(context, checker, { wasm: await readAsset(runtimeAsset()), file, options });
    await node.settled();
    return node;
  }

  /** `checker` plays nothing. It is set as the worklet's renderer is, so that a bad value throws at its call. */
  private constructor(
    context: BaseAudioContext,
    private readonly checker: Renderer,
    setup: Setup,
  ) {
    super(context, PROCESSOR_NAME, {
      numberOfInputs: setup.options.maxSources,
      outputChannelCount: [checker.channelCount],
      channelCount: 1,
      channelCountMode: "explicit",
      processorOptions: setup,
    });
    this.port.onmessage = (): void => this.waiting.shift()?.resolve();
    this.addEventListener("processorerror", (event) => {
      for (const { reject } of this.waiting.splice(0)) reject(new Error(event.message));
    });
  }

  /** Frames from input to output. */
  get latency(): number {
    return this.checker.latency;
  }

  setListener(listener: ListenerOptions): void {
    this.checker.setListener(listener);
    this.pending().listener = listener;
  }

  /** Call it each frame with the tracker's answer. Every change is faded. */
  setSource(source: number, { arrivals, reverb }: Heard, options: SoundOptions = {}): void {
    this.checker.setSource(source, { arrivals, reverb }, options);
    this.pending().sources.set(source, [{ arrivals, reverb }, options]);
  }

  /** Resolves once the worklet has all that was set. Wait for it before an OfflineAudioContext renders. */
  settled(): Promise<void> {
    this.send();
    this.port.postMessage(null);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** Stops the worklet for good. */
  dispose(): void {
    this.pending().isDisposed = true;
    this.disconnect();
    this.checker.dispose();
  }

  private pending(): Changes {
    if (!this.changes) queueMicrotask(() => this.send());
    return (this.changes ??= { sources: new Map() });
  }

  private send(): void {
    if (this.changes) this.port.postMessage(this.changes);
    this.changes = undefined;
  }
}
