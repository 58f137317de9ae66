import presetTable from "text:../../../../assets/materials/presets.csv";

import type { Levels } from "../state/levels.js";
import { ruleFor, withPreset } from "../state/settings.js";
import type { State } from "../state/state.js";
import { colourForName, cssColour } from "../view/colours.js";
import { byId, choice, nameOf, note, row, swatch } from "./dom.js";

const PRESETS = (presetTable.match(/^\w+(?=,\d)/gm) ?? [])
  .sort()
  .map((name): [string, string] => [name, name.replaceAll("_", " ")]);
const OWN_FIGURES = "its own figures";

const rows = new Map<string, HTMLElement>();

/** Marks the row of a surface that was clicked. */
export function pickMaterial(material: string): void {
  for (const [name, element] of rows) element.classList.toggle("picked", name === material);
  rows.get(material)?.scrollIntoView({ block: "nearest" });
}

function editableRows(
  state: State,
  levels: Levels,
  { settings, baked }: NonNullable<State["level"]["origin"]>,
): void {
  const colours = new Map(baked.surfaces.map(({ material, colour }) => [material, colour]));
  const named = [...colours.keys()].filter(Boolean).sort((a, b) => a.localeCompare(b));
  for (const material of [...named, ""]) {
    const rule = ruleFor(settings, material);
    const entries: [string, string][] = material ? [["", "as the default"], ...PRESETS] : PRESETS;
    const select = choice(entries, rule ? (rule.preset ?? OWN_FIGURES) : "", (preset) => {
      if (preset !== OWN_FIGURES)
        void levels.rebake(state, withPreset(levels.pendingSettings ?? settings, material, preset));
    });
    rows.set(
      material,
      row(swatch(cssColour(colours.get(material) ?? 0x7f8796)), nameOf(material || "Default"), select),
    );
  }
}

export function showMaterials(state: State, levels: Levels): void {
  state.on(["bake", "settings"], () => {
    const { origin } = state.level;
    rows.clear();
    if (origin) editableRows(state, levels, origin);
    for (const name of origin ? [] : state.stage.scene.materials.map(({ name }) => name))
      rows.set(name, row(swatch(cssColour(colourForName(name))), nameOf(name)));
    const advice = origin
      ? "Click a surface to find its material."
      : "A baked file is fixed. Drop its mesh to change these.";
    byId("materials").replaceChildren(...rows.values(), note(advice));
  });
}
