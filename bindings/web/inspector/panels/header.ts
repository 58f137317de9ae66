import { stringify } from "smol-toml";

import { saveFile, stemOf } from "../files.js";
import { Headphones } from "../sound/headphones.js";
import type { State } from "../state/state.js";
import { byId, counted } from "./dom.js";
import { showFailure } from "./notices.js";

const METER_RANGE_DB = 60;
const METER_INTERVAL_MS = 80;

function showLevel(state: State): void {
  const saveSettings = byId("save-settings", HTMLButtonElement);
  const stem = (): string => stemOf(state.level.name.split(", ")[0] ?? "");
  byId("save-baked").onclick = (): void => saveFile(`${stem()}.earshot`, state.level.bytes);
  saveSettings.onclick = (): void => saveFile(`${stem()}.toml`, stringify(state.level.origin?.settings));

  state.on(["bake"], () => {
    const { name, bytes, origin } = state.level;
    const size =
      bytes.length < 1e6 ? `${Math.round(bytes.length / 1e3)} kB` : `${(bytes.length / 1e6).toFixed(1)} MB`;
    const { low, high } = state.stage.scene.info;
    const facts = [`${Math.round(high[0] - low[0])} × ${Math.round(high[1] - low[1])} m`];
    if (origin) facts.push(counted(origin.baked.triangleCount, "triangle"));
    facts.push(origin ? `baked to ${size}` : size);
    byId("level-name").textContent = name;
    byId("level-facts").textContent = facts.join(" · ");
    byId("level-facts").title = origin ? `The bake took ${origin.baked.seconds.toFixed(1)} s` : "";
    saveSettings.disabled = !origin;
  });
}

function showSound(state: State): void {
  // The page opens on the demo, which has an HRTF whatever a later file lacks.
  const hrtfFile = state.level.bytes;
  const [listen, volume] = [byId("listen"), byId("volume", HTMLInputElement)];
  const meters = [byId("meter-left"), byId("meter-right")];
  let started: Promise<Headphones> | undefined;
  let metering: number | undefined;
  const showPeaks = (peaks: number[]): void =>
    meters.forEach((meter, ear) =>
      meter.style.setProperty(
        "--fill",
        `${Math.max(0, 100 + (100 * (peaks[ear] ?? -Infinity)) / METER_RANGE_DB)}%`,
      ),
    );

  const toggle = async (): Promise<void> => {
    const isListening = listen.ariaPressed !== "true";
    Object.assign(listen, {
      ariaPressed: String(isListening),
      textContent: isListening ? "Pause" : "Listen",
    });
    const headphones = await (started ??= Headphones.start(state, hrtfFile));
    headphones.setVolume(volume.valueAsNumber);
    volume.oninput = (): void => headphones.setVolume(volume.valueAsNumber);
    clearInterval(metering);
    showPeaks([]);
    if (isListening) metering = window.setInterval(() => showPeaks(headphones.peaks()), METER_INTERVAL_MS);
    await (isListening ? headphones.context.resume() : headphones.context.suspend());
  };
  listen.title = "Put on headphones";
  listen.onclick = (): void => void toggle().catch(showFailure);

  const earshotOn = byId("earshot-on", HTMLInputElement);
  earshotOn.onchange = (): void => state.setOptions({ isEarshotOn: earshotOn.checked });
  state.on(["options"], () => (earshotOn.checked = byId("bypassed").hidden = state.isEarshotOn));
}

export function showHeader(state: State): void {
  showLevel(state);
  showSound(state);
}
