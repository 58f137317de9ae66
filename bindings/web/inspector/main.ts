// The inspector. It bakes the demo house, and then ties the view, the panels and the sound to one State.
import houseMesh from "bytes:../../../assets/demo/house.glb";
import processor from "script:../src/audio/processor.ts";
import { parse } from "smol-toml";
import houseSettings from "text:../../../assets/demo/house.toml";

import { messageOf } from "../src/core/error.js";
import { setAssets } from "../src/index.js";
import { showBakeSettings } from "./panels/bake-settings.js";
import { byId } from "./panels/dom.js";
import { showDoors } from "./panels/doors.js";
import { acceptFiles } from "./panels/dropping.js";
import { showHeader } from "./panels/header.js";
import { showLeaks } from "./panels/leaks.js";
import { showMaterials } from "./panels/materials.js";
import { showFailure, showProgress } from "./panels/notices.js";
import { showSources } from "./panels/sources.js";
import { showToolbar } from "./panels/toolbar.js";
import { startHearing } from "./state/hearing.js";
import { Levels } from "./state/levels.js";
import { arrangeDemo } from "./state/opening.js";
import { State } from "./state/state.js";
import { showActors } from "./view/actors-view.js";
import { listenToKeys, listenToPointer } from "./view/controls.js";
import { FloorMap } from "./view/floor-map.js";
import { LevelView } from "./view/level-view.js";
import { showMarkers } from "./view/markers.js";
import { MoversView } from "./view/movers-view.js";
import { Viewport } from "./view/viewport.js";
import { wasm } from "./worker/remote.js";

const TICK_MS = 16;
/** After a hold-up, the listener does not leap. */
const LONGEST_TICK_SECONDS = 0.25;

/** Apart from the drawing, so that the sound keeps up on a slow graphics card. */
function tickForever(...steps: ((seconds: number) => void)[]): void {
  let last = performance.now();
  setInterval(() => {
    const now = performance.now();
    const seconds = Math.min((now - last) / 1000, LONGEST_TICK_SECONDS);
    last = now;
    for (const step of steps) step(seconds);
  }, TICK_MS);
}

async function start(): Promise<void> {
  // A page that was opened from disk may load a worklet from a data URL, and not from a blob.
  setAssets({ runtime: wasm, processor: new URL(`data:text/javascript,${encodeURIComponent(processor)}`) });
  const levels = new Levels();
  const { level, stage } = await levels.bakeFiles([new File([houseMesh], "house.glb")], parse(houseSettings));
  const state = new State(level, stage);
  arrangeDemo(state);

  const viewport = new Viewport(state);
  listenToPointer(state, viewport, {
    level: new LevelView(state, viewport),
    movers: new MoversView(state, viewport),
  });
  new FloorMap(state, viewport);
  showActors(state, viewport);
  showMarkers(state, viewport);

  for (const show of [
    showHeader,
    showToolbar,
    showLeaks,
    showSources,
    showDoors,
    showMaterials,
    showBakeSettings,
    acceptFiles,
  ])
    show(state, levels);
  byId("cancel").onclick = (): void => {
    levels.cancel();
    state.changed("settings");
  };
  tickForever(listenToKeys(state, viewport), startHearing(state));

  state.changed("level", "bake", "options");
  viewport.frame([11, 7.2, 0.6], 25);
  document.body.classList.remove("starting");
}

addEventListener("error", (event) => showFailure(event.error ?? event.message));
// Until the page takes files, the browser would leave it to show a dropped one.
for (const kind of ["dragover", "drop"]) addEventListener(kind, (event) => event.preventDefault());
start()
  .catch((thrown: unknown) =>
    showFailure(
      `The inspector cannot start: ${messageOf(thrown).replace(/\.$/, "")}. It needs WebGL 2, and WebAssembly with SIMD and exceptions.`,
    ),
  )
  .finally(() => showProgress(undefined));
