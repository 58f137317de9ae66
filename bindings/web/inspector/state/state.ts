// All that the page shows and plays. Whoever changes a field says so with changed().
import type { Leaks } from "../../src/bake/index.js";
import type { Path, Tracked, Vec3 } from "../../src/index.js";
import type { BakedLevel, MeshSet } from "../worker/bake-level.js";
import type { Settings } from "./settings.js";
import type { Stage } from "./stage.js";

export interface Level {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** Unless it came as an .earshot file. */
  origin?: { set: MeshSet; settings: Settings; baked: BakedLevel };
}

export interface Source {
  /** Its number in the tracker and the renderer, which also picks its colour. */
  slot: number;
  name: string;
  position: Vec3;
  /** The name of a built-in sound, or one that was dropped. */
  sound: string | AudioBuffer;
  gainDb: number;
  isMuted: boolean;
  heard?: Tracked;
  path?: Path;
}

export interface Listener {
  position: Vec3;
  /** Degrees: to the left of north, and up. */
  yaw: number;
  pitch: number;
}

export const SOURCE_COLOURS = [
  "#ffb347",
  "#ff7aa8",
  "#5fd6c8",
  "#b8e05a",
  "#b79bff",
  "#ff8a5c",
  "#7db4ff",
  "#f2e36b",
];

export type Topic =
  | "level" // Another level was opened. "bake" comes with it.
  | "bake" // `level` and `stage` are new.
  | "listener"
  | "sources" // One came, went, was chosen or got another sound.
  | "source-moved"
  | "doors" // One was told to open or shut.
  | "door-swung"
  | "heard"
  | "paths"
  | "leaks"
  | "settings" // A bake failed or was cancelled, so the old ones hold.
  | "options";

export class State {
  listener: Listener = { position: [0, 0, 0], yaw: 0, pitch: 0 };
  sources: Source[] = [];
  selected: Source | undefined;
  leaks: Leaks | undefined;
  view: "overview" | "walk" = "overview";
  map: "level" | "decay" | "none" = "level";
  layers = { paths: true, occluders: false, leaks: false };
  isEarshotOn = true;
  private readonly watchers: { topics: Topic[]; react: () => void }[] = [];

  constructor(
    public level: Level,
    public stage: Stage,
  ) {}

  on(topics: Topic[], react: () => void): void {
    this.watchers.push({ topics, react });
  }

  changed(...changes: Topic[]): void {
    for (const { topics, react } of this.watchers) {
      if (topics.some((topic) => changes.includes(topic))) react();
    }
  }

  setOptions(change: Partial<Pick<State, "view" | "map" | "layers" | "isEarshotOn">>): void {
    Object.assign(this, change);
    this.changed("options");
  }

  moveListener(change: Partial<Listener>): void {
    Object.assign(this.listener, change);
    this.changed("listener");
  }

  /** It is chosen too. Nothing is added once every slot is taken. */
  addSource(name: string, sound: Source["sound"], position: Vec3, gainDb = 0): void {
    const slot = SOURCE_COLOURS.findIndex((_, free) => this.sources.every((source) => source.slot !== free));
    if (slot < 0) return;
    this.selected = { slot, name, position, sound, gainDb, isMuted: false };
    this.sources.push(this.selected);
    this.changed("sources");
  }

  removeSource(source: Source): void {
    this.sources = this.sources.filter((other) => other !== source);
    if (this.selected === source) this.selected = this.sources[0];
    this.stage.tracker.removeSource(source.slot);
    this.changed("sources");
  }

  select(source: Source): void {
    if (source === this.selected) return;
    this.selected = source;
    this.changed("sources");
  }

  toggleDoor(mover: number): void {
    const door = this.stage.movers[mover];
    if (!door?.isDoor) return;
    door.isOpen = !door.isOpen;
    this.changed("doors");
  }
}

export function colourOf(source: Source): string {
  return SOURCE_COLOURS[source.slot] ?? "#fff";
}
