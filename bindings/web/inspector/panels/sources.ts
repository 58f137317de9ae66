import type { Tracked, Vec3 } from "../../src/index.js";
import { stemOf } from "../files.js";
import { BUILT_IN_SOUNDS } from "../sound/synth.js";
import { SOURCE_COLOURS, type Source, type State, colourOf } from "../state/state.js";
import { heading, plus, yawOf } from "../state/vectors.js";
import { byId, choice, decibels, make, nameOf, tinted } from "./dom.js";
import { showFailure } from "./notices.js";

const SILENT_DB = -100;
const OWN_FILE = "Your file";
const PICK_FILE = "Choose a file…";

/** Up to 2 m in front of the listener, and short of any wall. */
function placeAhead({ stage, listener }: State): Vec3 {
  let place = listener.position;
  for (let step = 0; step < 20; ++step) {
    const next = plus(place, heading(listener.yaw), 0.1);
    if (!stage.ground.hasRoom(next, 0.25)) break;
    place = next;
  }
  return plus(place, [0, 0, -0.3]);
}

/** With no source, it becomes a new one. */
export async function giveSound(state: State, source: Source | undefined, file: File): Promise<void> {
  const sound = await new OfflineAudioContext(1, 1, 48000)
    .decodeAudioData(await file.arrayBuffer())
    .catch(() => {
      throw new Error(
        `${file.name} cannot be played: it is damaged, or this browser does not know its format. Try WAV, MP3 or Ogg.`,
      );
    });
  const target = source ?? (state.sources.length === SOURCE_COLOURS.length ? state.selected : undefined);
  if (!target) return state.addSource(stemOf(file.name), sound, placeAhead(state));
  Object.assign(target, { sound, name: stemOf(file.name), isMuted: false });
  state.selected = target;
  state.changed("sources");
}

function routeText({ status, arrivals: [first] }: Tracked): string {
  if (status === "out_of_range") return "Out of range";
  if (!first) return "Not heard";
  if (first.kind === "transmitted" || status === "blocked") return "Through the walls";
  return `${status === "direct" ? "In sight" : "Round a corner"}, ${first.distance.toFixed(1)} m`;
}

function controlsOf(state: State, source: Source): HTMLElement {
  const sounds = [...BUILT_IN_SOUNDS, PICK_FILE].map((sound): [string, string] => [sound, sound]);
  const sound = choice(sounds, typeof source.sound === "string" ? source.sound : OWN_FILE, (chosen) => {
    if (chosen === PICK_FILE) byId("sound-picker").click();
    else Object.assign(source, { sound: chosen, name: chosen });
    state.changed("sources");
  });
  sound.ariaLabel = "Sound";
  const shown = make("span", { className: "figure gain" }, decibels(source.gainDb));
  const gain = make("input", {
    type: "range",
    min: "-30",
    max: "30",
    value: String(source.gainDb),
    ariaLabel: "Gain",
  });
  gain.oninput = (): void => {
    source.gainDb = gain.valueAsNumber;
    shown.textContent = decibels(source.gainDb);
    state.changed("heard");
  };
  return make("div", { className: "row controls" }, sound, gain, shown);
}

/** Returns the card, and what keeps its figures up to date. */
function cardOf(state: State, source: Source): { card: HTMLElement; refresh: () => void } {
  const compass = make("span", { className: "compass", title: "Where you hear it from" });
  const level = make("span", {
    className: "level",
    title: "At your ears, from its level at 1 m (800 Hz to 8 kHz)",
  });
  const route = make("span", { className: "route" });
  const decay = make("span", { className: "decay", title: "How long its reverb takes to fall by 60 dB" });
  const mute = make("button", { className: "icon", ariaPressed: String(source.isMuted) }, "Mute");
  mute.onclick = (event): void => {
    event.stopPropagation();
    source.isMuted = !source.isMuted;
    state.changed("sources");
  };
  const remove = make("button", { className: "icon", ariaLabel: "Remove", title: "Remove" }, "✕");
  remove.onclick = (event): void => {
    event.stopPropagation();
    state.removeSource(source);
  };
  const card = make(
    "div",
    { className: source === state.selected ? "card selected" : "card", onclick: () => state.select(source) },
    make("div", { className: "row" }, compass, nameOf(source.name), level, mute, remove),
    make("div", { className: "figure heard" }, route, decay),
    controlsOf(state, source),
  );
  card.dataset.slot = String(source.slot);

  const refresh = (): void => {
    if (!source.heard) return;
    const { arrivals, levelDb, reverb } = source.heard;
    const reverbDb = reverb?.levelDb[1] ?? -Infinity;
    const total = 10 * Math.log10(10 ** (levelDb[1] / 10) + 10 ** (reverbDb / 10));
    level.textContent = total > SILENT_DB ? decibels(total) : "silent";
    route.textContent = routeText(source.heard);
    decay.textContent = reverb && reverbDb > SILENT_DB ? `Decay ${reverb.decayS[1].toFixed(2)} s` : "";
    compass.classList.toggle("unheard", !arrivals[0]);
    compass.style.rotate = `${state.listener.yaw - yawOf(arrivals[0]?.direction ?? [0, 1, 0])}deg`;
  };
  refresh();
  return { card: tinted(card, colourOf(source)), refresh };
}

export function showSources(state: State): void {
  const add = byId("add-source", HTMLButtonElement);
  add.onclick = (): void => state.addSource("Claps", "Claps", placeAhead(state));
  const picker = byId("sound-picker", HTMLInputElement);
  picker.onchange = (): void => {
    if (picker.files?.[0]) giveSound(state, state.selected, picker.files[0]).catch(showFailure);
    picker.value = "";
  };

  let cards: ReturnType<typeof cardOf>[] = [];
  state.on(["sources", "level"], () => {
    cards = state.sources.map((source) => cardOf(state, source));
    byId("sources").replaceChildren(...cards.map(({ card }) => card));
    add.disabled = state.sources.length === SOURCE_COLOURS.length;
  });
  state.on(["heard"], () => cards.forEach(({ refresh }) => refresh()));
}
