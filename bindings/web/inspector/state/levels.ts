// Opening and baking. A level takes the place of the last one only once it has loaded, so a bad file loses nothing.
import { parse } from "smol-toml";

import { messageOf } from "../../src/core/error.js";
import { extensionOf, isMeshFile } from "../files.js";
import { showFailure, showMessage, showProgress } from "../panels/notices.js";
import type { MeshSet } from "../worker/bake-level.js";
import { Remote, Stopped } from "../worker/remote.js";
import { arrangeLevel } from "./opening.js";
import type { Settings } from "./settings.js";
import { Stage } from "./stage.js";
import type { Level, State } from "./state.js";

export interface Loaded {
  level: Level;
  stage: Stage;
}

/** Adds the file's name to a failure. */
async function naming<T>(name: string, verb: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    if (thrown instanceof Stopped || messageOf(thrown).includes("cannot be read")) throw thrown;
    throw new Error(`${name} cannot be ${verb}: ${messageOf(thrown).replace(/\.$/, "")}.`);
  }
}

function readSettings(file: File): Promise<Settings> {
  return naming(file.name, "read", async () => {
    try {
      return parse(await file.text());
    } catch (thrown) {
      const { line = 1 } = thrown as { line?: number };
      throw new Error(`line ${line}: ${messageOf(thrown).split("\n")[0]}`);
    }
  });
}

export class Levels {
  private readonly baker = new Remote();
  private nextSetId = 0;
  /** Counts the jobs, so that one which was overtaken changes nothing. */
  private job = 0;
  /** What is being baked, for the next edit to build on. */
  pendingSettings: Settings | undefined;

  cancel(): void {
    ++this.job;
    if (this.baker.isBusy) this.baker.stop();
    this.pendingSettings = undefined;
    showProgress(undefined);
  }

  async bakeFiles(files: File[], given?: Settings): Promise<Loaded> {
    const meshes = files.filter(isMeshFile).map((file) => file.name);
    const set = { id: this.nextSetId++, files };
    showProgress(`Reading ${meshes[0]}`);
    const settings = given ?? (await this.baker.call("suggestSettings", set));
    const loaded = await this.bake(meshes.join(", "), set, { ...settings, meshes });
    if (!given && settings.scale) {
      showMessage(
        `The level is huge, so it was read as ${settings.scale < 0.01 ? "milli" : "centi"}metres. Change its units under Bake.`,
      );
    }
    return loaded;
  }

  /** A baked file, or meshes with their settings if those came too. */
  open(state: State, files: File[]): Promise<void> {
    const baked = files.find((file) => extensionOf(file) === "earshot");
    const settings = files.find((file) => extensionOf(file) === "toml");
    const load = async (): Promise<Loaded> => {
      if (!baked || files.some(isMeshFile))
        return this.bakeFiles(files, settings && (await readSettings(settings)));
      const bytes = new Uint8Array(await baked.arrayBuffer());
      return {
        level: { name: baked.name, bytes },
        stage: await naming(baked.name, "opened", () => Stage.load(bytes)),
      };
    };
    return this.run(state, load, true);
  }

  async applySettingsFile(state: State, file: File): Promise<void> {
    if (!state.level.origin) throw new Error(`${file.name} needs a mesh to apply to. Drop the two together.`);
    return this.rebake(
      state,
      { ...(await readSettings(file)), meshes: state.level.origin.settings.meshes },
      file.name,
    );
  }

  async rebake(state: State, settings: Settings, blamed?: string): Promise<void> {
    const { name, origin } = state.level;
    if (!origin) return;
    const load = (): Promise<Loaded> => {
      this.pendingSettings = settings;
      return this.bake(name, origin.set, settings, blamed);
    };
    return this.run(
      state,
      load,
      settings.scale !== origin.settings.scale || settings.up !== origin.settings.up,
    );
  }

  private bake(name: string, set: MeshSet, settings: Settings, blamed = name): Promise<Loaded> {
    return naming(blamed, "baked", async () => {
      showProgress("Baking");
      const baked = await this.baker.call("bakeLevel", { set, settings }, ({ stage, done }) =>
        showProgress(`Baking: ${stage}`, done),
      );
      return {
        level: { name, bytes: baked.bytes, origin: { set, settings, baked } },
        stage: await Stage.load(baked.bytes),
      };
    });
  }

  private async run(state: State, load: () => Promise<Loaded>, isAnotherLevel: boolean): Promise<void> {
    this.cancel();
    const job = this.job;
    const loaded = await load().catch((thrown: unknown) => {
      if (job === this.job) showFailure(thrown);
    });
    if (job !== this.job) return;
    this.cancel();
    if (!loaded) return state.changed("settings");

    const openDoors = state.stage.doors.filter((door) => door.isOpen).map((door) => door.name);
    Object.assign(state, loaded, { leaks: undefined });
    if (isAnotherLevel) {
      state.sources = [];
      arrangeLevel(state);
      state.changed("bake", "level");
    } else {
      state.stage.open(openDoors);
      state.changed("bake");
    }
  }
}
