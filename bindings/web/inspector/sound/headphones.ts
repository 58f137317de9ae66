import { EarshotNode } from "../../src/audio/node.js";
import { type Bytes, heardDirectly } from "../../src/index.js";
import { SOURCE_COLOURS, type Source, type State } from "../state/state.js";
import { plus } from "../state/vectors.js";
import { synthesize } from "./synth.js";

/** The listener can walk through a source, so the level stops rising this near to it. */
const MIN_DISTANCE = 0.5;

/** Plays the state's sources. */
export class Headphones {
  private readonly players = new Map<number, { sound: Source["sound"]; node: AudioBufferSourceNode }>();
  private readonly builtIn = new Map<string, AudioBuffer>();
  private readonly volume: GainNode;
  private readonly meters: AnalyserNode[];
  private readonly window = new Float32Array(2048);

  /** `hrtfFile` is any baked file with an HRTF. Browsers start sound only after a click or a key. */
  static async start(state: State, hrtfFile: Bytes): Promise<Headphones> {
    const context = new AudioContext();
    return new Headphones(
      state,
      context,
      await EarshotNode.create(context, hrtfFile, { maxSources: SOURCE_COLOURS.length }),
    );
  }

  private constructor(
    private readonly state: State,
    readonly context: AudioContext,
    private readonly node: EarshotNode,
  ) {
    this.volume = new GainNode(context);
    // A limiter, to spare the ears of whoever walks up to a loud source.
    const limiter = new DynamicsCompressorNode(context, { threshold: -3, knee: 0, ratio: 20, attack: 0.001 });
    node.connect(this.volume).connect(limiter).connect(context.destination);
    const ears = limiter.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    this.meters = [0, 1].map((ear) => ears.connect(new AnalyserNode(context), ear) as AnalyserNode);

    state.on(["sources", "level"], () => this.startPlayers());
    state.on(["heard", "options"], () => this.aim());
    this.startPlayers();
    this.aim();
  }

  setVolume(decibels: number): void {
    this.volume.gain.setTargetAtTime(10 ** (decibels / 20), this.context.currentTime, 0.02);
  }

  /** The latest peak of each ear, in dB from full scale. */
  peaks(): number[] {
    return this.meters.map((meter) => {
      meter.getFloatTimeDomainData(this.window);
      return 20 * Math.log10(this.window.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 1e-9));
    });
  }

  private bufferOf(sound: Source["sound"]): AudioBuffer {
    if (typeof sound !== "string") return sound;
    const buffer = this.builtIn.get(sound) ?? synthesize(sound, this.context.sampleRate);
    this.builtIn.set(sound, buffer);
    return buffer;
  }

  private startPlayers(): void {
    const { sources } = this.state;
    for (const [slot, { sound, node }] of this.players) {
      if (sources.some((source) => source.slot === slot && source.sound === sound)) continue;
      node.stop();
      node.disconnect();
      this.players.delete(slot);
      this.node.setSource(slot, { arrivals: [] });
    }
    for (const { slot, sound } of sources.filter((source) => !this.players.has(source.slot))) {
      const node = new AudioBufferSourceNode(this.context, { buffer: this.bufferOf(sound), loop: true });
      node.connect(this.node, 0, slot);
      node.start();
      this.players.set(slot, { sound, node });
    }
  }

  private aim(): void {
    const { listener, sources, isEarshotOn, view } = this.state;
    this.node.setListener({
      orientation: { yaw: listener.yaw, pitch: view === "walk" ? listener.pitch : 0 },
    });
    for (const { slot, heard, position, gainDb, isMuted } of sources) {
      const played = isEarshotOn ? heard : heardDirectly(plus(position, listener.position, -1));
      if (played)
        this.node.setSource(slot, played, {
          gain: isMuted ? 0 : 10 ** (gainDb / 20),
          minDistance: MIN_DISTANCE,
        });
    }
  }
}
