import type { Levels } from "../state/levels.js";
import { type Settings, listOf } from "../state/settings.js";
import type { State } from "../state/state.js";
import { byId, choice, make, nameOf, row } from "./dom.js";

type Edit = (change: Settings) => void;

function patternField(
  patterns: string | string[] | undefined,
  placeholder: string,
  onChange: (patterns: string[] | undefined) => void,
): HTMLElement {
  const field = make("input", {
    type: "text",
    value: listOf(patterns).join(", "),
    placeholder,
    spellcheck: false,
  });
  field.title = "Names with commas between them. * stands for any text";
  field.onchange = (): void => {
    const given = field.value
      .split(",")
      .map((pattern) => pattern.trim())
      .filter(Boolean);
    onChange(given.length > 0 ? given : undefined);
    field.blur();
  };
  return field;
}

function scaleField(scale: number, edit: Edit): HTMLElement {
  const field = make("input", {
    type: "text",
    inputMode: "decimal",
    value: String(scale),
    title: "Metres in one of the file's units",
  });
  field.onchange = (): void => edit({ scale: Number(field.value.replace(",", ".")) });
  return field;
}

function rowsOf(settings: Settings, edit: Edit): HTMLElement[] {
  const units: [string, string][] = [
    ["1", "metres"],
    ["0.01", "centimetres"],
    ["0.001", "millimetres"],
    ["0.0254", "inches"],
    ["0.3048", "feet"],
  ];
  const axes: [string, string][] = [
    ["", "as declared"],
    ["y", "Y"],
    ["z", "Z"],
  ];
  const voxels = [0.05, 0.1, 0.2, 0.4].map((size): [string, string] => [String(size), `${size * 100} cm`]);
  const finest = Math.min(...listOf(settings.voxel_sizes ?? 0.1));
  return [
    row(
      nameOf("Units"),
      choice(units, String(settings.scale ?? 1), (scale) => edit({ scale: Number(scale) })),
    ),
    row(nameOf("Scale"), scaleField(settings.scale ?? 1, edit)),
    row(
      nameOf("Up axis"),
      choice(axes, settings.up ?? "", (up) => edit({ up: up || undefined })),
    ),
    row(
      nameOf("Voxels"),
      choice(voxels, String(finest), (size) =>
        edit({ voxel_sizes: [4, 2, 1].map((times) => times * Number(size)) }),
      ),
    ),
    row(
      nameOf("Doors"),
      patternField(settings.doors, "Door_*", (doors) => edit({ doors })),
    ),
    row(
      nameOf("Leave out"),
      patternField(settings.ignore, "Sky*, Decal*", (ignore) => edit({ ignore })),
    ),
  ];
}

export function showBakeSettings(state: State, levels: Levels): void {
  state.on(["bake", "settings"], () => {
    const { origin } = state.level;
    byId("settings-section").hidden = !origin;
    if (!origin) return;
    const edit: Edit = (change) =>
      void levels.rebake(state, { ...(levels.pendingSettings ?? origin.settings), ...change });
    byId("settings").replaceChildren(...rowsOf(origin.settings, edit));
    byId("warnings").replaceChildren(
      ...origin.baked.warnings.map((text) => make("p", { className: "note warning" }, text)),
    );
  });
}
