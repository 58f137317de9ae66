// The built-in sounds. Each is a loop of decaying partials and filtered noise.

const TURN = 2 * Math.PI;
/** All of them are made equally loud. */
const LOUDNESS_RMS = 0.06;

class Loop {
  readonly samples: Float32Array<ArrayBuffer>;
  private seed = 1;

  constructor(
    seconds: number,
    private readonly rate: number,
  ) {
    this.samples = new Float32Array(Math.round(seconds * rate));
  }

  chance(least: number, most: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return least + ((most - least) * this.seed) / 2 ** 32;
  }

  /** What runs past the end comes round to the start. */
  private add(time: number, seconds: number, next: () => number): void {
    const { samples } = this;
    let at = Math.floor(time * this.rate) % samples.length;
    for (let left = seconds * this.rate; left > 0; --left) {
      samples[at] = (samples[at] ?? 0) + next();
      if (++at === samples.length) at = 0;
    }
  }

  /** A struck partial that falls to 1/e in `decay` seconds. */
  ring(time: number, hertz: number, amplitude: number, decay: number): void {
    if (hertz > 0.45 * this.rate) return;
    const [fall, angle] = [Math.exp(-1 / (decay * this.rate)), (TURN * hertz) / this.rate];
    const [a, b] = [2 * fall * Math.cos(angle), fall * fall];
    const last = new Float64Array([0, -amplitude * Math.sin(angle)]);
    this.add(time, 6 * decay, () => {
      const next = a * (last[0] ?? 0) - b * (last[1] ?? 0);
      last[1] = last[0] ?? 0;
      return (last[0] = next);
    });
  }

  /** Noise between two corners, which falls as a ring does. */
  hiss(
    time: number,
    seconds: number,
    [low, high]: [number, number],
    amplitude: number,
    decay = Infinity,
  ): void {
    const [lowShare, highShare] = [
      1 - Math.exp((-TURN * low) / this.rate),
      1 - Math.exp((-TURN * high) / this.rate),
    ];
    const fall = Math.exp(-1 / (decay * this.rate));
    let [below, within, size] = [0, 0, amplitude];
    this.add(time, seconds, () => {
      within += (this.chance(-1, 1) - within) * highShare;
      below += (within - below) * lowShare;
      return (within - below) * (size *= fall);
    });
  }
}

function piano(loop: Loop): void {
  const chords = [
    [50, 62, 65, 69],
    [46, 62, 65, 70],
    [53, 60, 65, 69],
    [48, 60, 64, 67],
  ];
  const notes = chords.flatMap((chord) =>
    [0, 1, 2, 3, 6, 7, 5, 3].map((step) => (chord[step % 4] ?? 0) + (step < 4 ? 0 : 12)),
  );
  notes.forEach((note, beat) => {
    const [hertz, strength] = [440 * 2 ** ((note - 69) / 12), loop.chance(0.7, 1)];
    for (let partial = 1; partial <= 12; ++partial) {
      const amplitude = (strength * Math.sin(partial * 0.42)) / partial ** 1.3;
      loop.ring(
        beat / 4,
        hertz * partial * Math.sqrt(1 + 2e-4 * partial ** 2),
        amplitude,
        0.5 / (1 + (hertz * partial) / 1200),
      );
    }
    loop.hiss(beat / 4, 0.03, [300, 6000], 0.2, 0.005);
  });
}

function hammer(loop: Loop): void {
  for (let beat = 0; beat < 16; ++beat) {
    if (beat % 4 === 3) continue;
    const time = beat / 2 + loop.chance(0, 0.03);
    loop.ring(time, 140, 2, 0.03);
    for (const hertz of [620, 1130, 1790, 2870, 4310, 6150])
      loop.ring(time, hertz, loop.chance(0.4, 1), 4 / Math.sqrt(hertz));
    loop.hiss(time, 0.03, [300, 12000], 2, 0.004);
  }
}

function water(loop: Loop): void {
  loop.hiss(0, 8, [250, 1800], 2);
  for (let bubble = 0; bubble < 3000; ++bubble) {
    const hertz = 350 * 2 ** loop.chance(0, 4.6);
    loop.ring(loop.chance(0, 8), hertz, loop.chance(0, 1) ** 3, 1 / (0.043 * hertz + 0.0014 * hertz ** 1.5));
  }
}

/** Short and far apart, so that the room is heard between them. */
function claps(loop: Loop): void {
  for (let time = 0; time < 8; time += 2) loop.hiss(time, 0.1, [500, 4000], 1, 0.014);
}

function noise(loop: Loop): void {
  loop.hiss(0, 8, [60, 4000], 1);
}

const RECIPES = new Map(
  Object.entries({ Piano: piano, Hammer: hammer, Water: water, Claps: claps, Noise: noise }),
);
export const BUILT_IN_SOUNDS = [...RECIPES.keys()];

export function synthesize(name: string, sampleRate: number): AudioBuffer {
  const loop = new Loop(8, sampleRate);
  RECIPES.get(name)?.(loop);
  const { samples } = loop;
  let [energy, peak] = [0, 0];
  for (const sample of samples) {
    energy += sample * sample;
    peak = Math.max(peak, Math.abs(sample));
  }
  const gain = Math.min(LOUDNESS_RMS / Math.sqrt(energy / samples.length), 1 / peak);
  const buffer = new AudioBuffer({ length: samples.length, sampleRate });
  buffer.copyToChannel(
    samples.map((sample) => sample * gain),
    0,
  );
  return buffer;
}
