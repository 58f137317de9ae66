import { extensionOf, isMeshFile, isSoundFile } from "../files.js";
import type { Levels } from "../state/levels.js";
import type { Source, State } from "../state/state.js";
import { byId } from "./dom.js";
import { clearMessages, showFailure } from "./notices.js";
import { giveSound } from "./sources.js";

async function take(state: State, levels: Levels, files: File[], target?: Source): Promise<void> {
  if (!files[0]) return;
  clearMessages();
  const [sounds, others] = [files.filter(isSoundFile), files.filter((file) => !isSoundFile(file))];
  const settings = others.find((file) => extensionOf(file) === "toml");
  if (others.some((file) => isMeshFile(file) || extensionOf(file) === "earshot"))
    await levels.open(state, others);
  else if (settings) await levels.applySettingsFile(state, settings);
  else if (sounds.length === 0) {
    throw new Error(
      `${files[0].name} is not a kind of file that this page opens. Drop glTF, OBJ, FBX, STL, PLY, .earshot, settings or a sound.`,
    );
  }
  for (const [index, sound] of sounds.entries())
    await giveSound(state, index === 0 ? target : undefined, sound);
}

/** Files come by a drop, or by the Open button. A source's card and its marker both carry its slot. */
export function acceptFiles(state: State, levels: Levels): void {
  const picker = byId("file-picker", HTMLInputElement);
  byId("open").onclick = (): void => picker.click();
  picker.onchange = (): void => {
    take(state, levels, [...(picker.files ?? [])]).catch(showFailure);
    picker.value = "";
  };

  const targetOf = (event: Event): HTMLElement | null =>
    event.target instanceof Element ? event.target.closest("[data-slot]") : null;
  const hint = (isShown: boolean, target: HTMLElement | null): void => {
    byId("drop-hint").hidden = !isShown || !!target;
    for (const element of document.querySelectorAll("[data-slot]"))
      element.classList.toggle("drop-target", element === target);
  };
  addEventListener("dragover", (event) => {
    event.preventDefault();
    hint(event.dataTransfer?.types.includes("Files") ?? false, targetOf(event));
  });
  addEventListener("dragleave", () => hint(false, null));
  addEventListener("drop", (event) => {
    event.preventDefault();
    hint(false, null);
    const source = state.sources.find(({ slot }) => String(slot) === targetOf(event)?.dataset.slot);
    take(state, levels, [...(event.dataTransfer?.files ?? [])], source).catch(showFailure);
  });
}
