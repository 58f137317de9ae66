import type { State } from "../state/state.js";
import { byId, make, nameOf, note, row } from "./dom.js";

export function showDoors(state: State): void {
  let refreshers: (() => void)[] = [];
  state.on(["bake"], () => {
    refreshers = [];
    const rows = state.stage.doors.map((door) => {
      const word = make("span", { className: "figure" });
      const toggle = make("input", {
        type: "checkbox",
        role: "switch",
        onchange: () => state.toggleDoor(door.id),
      });
      refreshers.push(() => {
        toggle.checked = door.isOpen;
        word.textContent = door.isOpen ? "Open" : "Shut";
      });
      return row(nameOf(door.name), word, toggle);
    });
    const advice = state.level.origin
      ? "None yet. Give their names under Bake, as in Door_*."
      : "This file has none.";
    byId("doors").replaceChildren(...(rows.length > 0 ? rows : [note(advice)]));
  });
  state.on(["bake", "doors"], () => refreshers.forEach((refresh) => refresh()));
}
